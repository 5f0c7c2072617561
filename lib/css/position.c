/* Positions in a box, such as "right 10px top 5px". */
#include "css/quantity.h"

typedef enum PositionEdge { NO_EDGE = -1, LEFT, RIGHT, TOP, BOTTOM, CENTER } PositionEdge;

typedef struct Coordinate {
    PositionEdge edge;
    Length length;
} Coordinate;

static bool read_coordinate(ValueContext *context, Reader *reader, Coordinate *coordinate)
{
    static const float percents[] = {0, 100, 0, 100, 50};
    coordinate->edge = (PositionEdge)take_keyword(reader, "left right top bottom center");
    if (coordinate->edge == NO_EDGE)
        return read_length(context, reader, &coordinate->length);
    coordinate->length = LENGTH_PERCENT(percents[coordinate->edge]);
    return true;
}

/* Turns "right 10px bottom 5px" into two coordinates. */
static bool fold_offsets(Coordinate parts[4])
{
    for (size_t i = 0; i < 2; i++) {
        const PositionEdge edge = parts[2 * i].edge;
        const Coordinate offset = parts[2 * i + 1];
        if (edge == NO_EDGE || edge == CENTER || offset.edge != NO_EDGE)
            return false;
        const bool is_far = edge == RIGHT || edge == BOTTOM;
        parts[i] = (Coordinate){edge, is_far ? length_from_far_edge(offset.length) : offset.length};
    }
    return true;
}

bool read_position(ValueContext *context, Reader *reader, Length position[2])
{
    Coordinate parts[4];
    Reader after[COUNT_OF(parts) + 1] = {*reader};
    size_t count = 0;
    for (; count < COUNT_OF(parts); count++) {
        after[count + 1] = after[count];
        if (!read_coordinate(context, &after[count + 1], &parts[count]))
            break;
    }
    if (count == 0 || (count == 4 && !fold_offsets(parts)))
        return false;
    if (count == 1)
        parts[1] = (Coordinate){CENTER, LENGTH_PERCENT(50)};
    const bool swaps = parts[0].edge == TOP || parts[0].edge == BOTTOM || parts[1].edge == LEFT ||
                       parts[1].edge == RIGHT;
    const Coordinate x = parts[swaps], y = parts[!swaps];
    if (x.edge == TOP || x.edge == BOTTOM || y.edge == LEFT || y.edge == RIGHT ||
        (swaps && (x.edge == NO_EDGE || y.edge == NO_EDGE)))
        return false;
    position[0] = x.length;
    position[1] = y.length;
    *reader = after[count == 3 ? 2 : count];
    return true;
}
