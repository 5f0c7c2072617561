/* Coordinates are made absolute as they are read. That is linear, so it does not change a mix. */
#include "animation/interpolation/path.h"

#include "base/array.h"
#include "base/number.h"

/* A letter for each argument of a command: a coordinate, another number or a flag. Returns NULL for
 * an unknown command. */
static const char *arguments_of(char command)
{
    static const char commands[] = "mlthvcsqaz";
    static const char *const arguments[] = {"xy",     "xy",   "xy",   "x",       "y",
                                            "xyxyxy", "xyxy", "xyxy", "nnnffxy", ""};
    const char *const found = command ? strchr(commands, ascii_lower(command)) : NULL;
    return found ? arguments[found - commands] : NULL;
}

typedef struct PathScanner {
    Task *task;
    const char *next, *end;
    Point start, current;
    ARRAY(double) numbers;
    ARRAY(char) commands;
} PathScanner;

static bool scan_argument(PathScanner *scanner, char kind, double *number)
{
    if (kind == 'f') {
        if (scanner->next == scanner->end || (*scanner->next != '0' && *scanner->next != '1'))
            return false;
        *number = *scanner->next++ == '1';
    } else if (!number_scan(&scanner->next, scanner->end, number)) {
        return false;
    }
    scanner->next = skip_separator(scanner->next, scanner->end);
    return true;
}

static bool scan_segment(PathScanner *scanner, char letter)
{
    const char command = ascii_lower(letter), *kind = arguments_of(letter);
    const Point origin = command == letter ? scanner->current : (Point){0, 0};
    if (!kind || (scanner->commands.count == 0 && command != 'm'))
        return false;
    for (double number; *kind; kind++) {
        if (!scan_argument(scanner, *kind, &number))
            return false;
        number = CLAMP(number, -MAX_WEIGHTED_SUM, MAX_WEIGHTED_SUM);
        if (*kind == 'x')
            scanner->current.x = number += origin.x;
        else if (*kind == 'y')
            scanner->current.y = number += origin.y;
        if (!ARRAY_PUSH(scanner->task, &scanner->numbers, number))
            return false;
    }
    if (command == 'm')
        scanner->start = scanner->current;
    else if (command == 'z')
        scanner->current = scanner->start;
    return ARRAY_PUSH(scanner->task, &scanner->commands, (char)(command - 'a' + 'A')) &&
           task_charge(scanner->task, WORK_STYLE_LIST_ITEM, 1);
}

static bool scan_path(PathScanner *scanner)
{
    for (char letter = 0;
         (scanner->next = skip_spaces(scanner->next, scanner->end)) < scanner->end;) {
        if (ascii_is_letter(*scanner->next)) {
            letter = *scanner->next;
            scanner->next = skip_spaces(scanner->next + 1, scanner->end);
        } else if (ascii_lower(letter) == 'z') {
            return false;
        } else if (ascii_lower(letter) == 'm') {
            letter = letter == 'm' ? 'l' : 'L';
        }
        if (!scan_segment(scanner, letter))
            return false;
    }
    return true;
}

bool path_numbers_parse(Arena *arena, Slice text, NumberList *list)
{
    PathScanner scanner = {arena->task, text.data, .end = text.data + text.length};
    *list = (NumberList){text, .is_text = !scan_path(&scanner)};
    if (!list->is_text) {
        list->count = scanner.numbers.count;
        list->parts[PART_PLAIN] = ARENA_COPY(arena, scanner.numbers.items, list->count);
        list->commands =
            arena_string(arena, (Slice){scanner.commands.items, scanner.commands.count});
    }
    ARRAY_FREE(arena->task, &scanner.numbers);
    ARRAY_FREE(arena->task, &scanner.commands);
    return !task_failed(arena->task);
}

Slice path_numbers_write(Arena *arena, const NumberList *list)
{
    const char *command = list->commands ? list->commands : "";
    const size_t size = list->count * MAX_NUMBER_LENGTH + strlen(command) + 1;
    char *const text =
        task_charge(arena->task, WORK_STYLE_BYTE_KEPT, size) ? arena_alloc(arena, size, 1) : NULL;
    if (!text)
        return (Slice){0};
    char *out = text;
    for (size_t index = 0; *command; command++) {
        *out++ = *command;
        for (const char *kind = arguments_of(*command); *kind; kind++) {
            const double number = numbers_get(list, PART_PLAIN, index++);
            out = stpcpy(decimal_write(out, *kind == 'f' ? number >= 0.5 : number), " ");
        }
    }
    *out = '\0';
    return slice_between(text, out);
}

bool path_data_mix(Arena *arena, Slice a, Slice b, Weights weights, Slice *out)
{
    NumberList first, second;
    if (a.length == 0 || b.length == 0 || !path_numbers_parse(arena, a, &first) ||
        !path_numbers_parse(arena, b, &second) ||
        !numbers_mix(arena, &first, &second, weights, &first))
        return false;
    *out = path_numbers_write(arena, &first);
    return out->data != NULL;
}
