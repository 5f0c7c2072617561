/* The code and extra bits of every literal and length are joined in one table, and those of the
 * distances in another, so writing a token takes no branch. This is a kernel for the sake of BMI2's
 * shifts. */
#include "codec/deflate_block.h"

#include "codec/huffman.h"

enum { END_OF_BLOCK = 256, FIRST_LENGTH = 257, LITERAL_SYMBOLS = 286, FIXED_LITERAL_SYMBOLS = 288 };
enum { FIXED_CODES = 1, DYNAMIC_CODES = 2 };

/* The alphabet in which a block's header gives the lengths of its codes. */
enum { REPEAT_LAST = 16, FEW_ZEROS, MANY_ZEROS, HEADER_SYMBOLS, MAX_HEADER_CODE = 7 };

#define TOKEN_VALUES (1 << TOKEN_SYMBOL_SHIFT)

static const uint8_t header_order[HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};
static const uint8_t header_extra_bits[HEADER_SYMBOLS] = {[REPEAT_LAST] = 2, 3, 7};

/* For each length symbol, its first length less MIN_MATCH, and its number of extra bits. */
static const uint16_t length_starts[] = {0,  1,  2,  3,   4,   5,   6,   7,   8,   10,
                                         12, 14, 16, 20,  24,  28,  32,  40,  48,  56,
                                         64, 80, 96, 112, 128, 160, 192, 224, 255, 256};
static const uint8_t length_extra_bits[] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2,
                                            2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 0};

typedef struct CodeLengths {
    uint8_t literals[FIXED_LITERAL_SYMBOLS], distances[DISTANCE_SYMBOLS];
} CodeLengths;

typedef struct DynamicHeader {
    unsigned literal_count, distance_count, own_count; /* of the lengths that it gives */
    uint8_t own_lengths[HEADER_SYMBOLS];
    struct {
        uint8_t symbol, extra;
    } items[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
    unsigned item_count;
    uint32_t counts[HEADER_SYMBOLS];
} DynamicHeader;

typedef struct Code {
    uint32_t bits;
    uint16_t length, length_with_extra;
} Code;

/* `count` is at most 56. */
ALWAYS_INLINE void put_bits(BitWriter *writer, uint64_t bits, unsigned count)
{
    uint64_t word = writer->bits |= bits << writer->count;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(writer->next, &word, sizeof word);
    count += writer->count;
    writer->next += count / 8;
    writer->bits >>= count & ~7u;
    writer->count = count % 8;
}

static void count_literals(uint32_t counts[LITERAL_SYMBOLS], const TokenBlock *block)
{
    /* With two tables, equal tokens in a row need not wait for each other. */
    uint32_t seen[2][TOKEN_VALUES] = {0};
    const Token *token = block->tokens, *const end = token + block->count;
    for (; end - token >= 2; token += 2) {
        seen[0][token[0] % TOKEN_VALUES]++;
        seen[1][token[1] % TOKEN_VALUES]++;
    }
    if (token < end)
        seen[0][*token % TOKEN_VALUES]++;
    for (unsigned i = 0; i < TOKEN_VALUES; i++)
        seen[0][i] += seen[1][i];
    memcpy(counts, seen[0], END_OF_BLOCK * sizeof *counts);
    counts[END_OF_BLOCK] = 1;
    for (unsigned i = 0; i < COUNT_OF(length_extra_bits); i++) {
        counts[FIRST_LENGTH + i] = 0;
        for (unsigned length = length_starts[i]; length < length_starts[i + 1]; length++)
            counts[FIRST_LENGTH + i] += seen[0][256 + length];
    }
}

static void add_item(DynamicHeader *header, unsigned symbol, unsigned extra)
{
    header->items[header->item_count].symbol = (uint8_t)symbol;
    header->items[header->item_count++].extra = (uint8_t)extra;
    header->counts[symbol]++;
}

/* Adds `count` code lengths, and returns how many that is without the zeros at their end. */
static unsigned add_lengths(DynamicHeader *header, const uint8_t *lengths, unsigned count)
{
    while (lengths[count - 1] == 0)
        count--;
    for (unsigned i = 0, run; i < count; i += run) {
        const unsigned length = lengths[i], most = MIN(count - i, length ? 7 : 138);
        for (run = 1; run < most && lengths[i + run] == length;)
            run++;
        if (length == 0 && run >= 3) {
            add_item(header, run < 11 ? FEW_ZEROS : MANY_ZEROS, run - (run < 11 ? 3 : 11));
            continue;
        }
        add_item(header, length, 0);
        if (run > 3)
            add_item(header, REPEAT_LAST, run - 4);
        else
            run = 1;
    }
    return count;
}

static uint64_t coded_bits(const uint32_t *counts, const uint8_t *lengths, unsigned symbols)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < symbols; i++)
        bits += (uint64_t)counts[i] * lengths[i];
    return bits;
}

/* Returns its size in bits. */
static uint64_t plan_header(DynamicHeader *header, const CodeLengths *lengths)
{
    header->literal_count = add_lengths(header, lengths->literals, LITERAL_SYMBOLS);
    header->distance_count = add_lengths(header, lengths->distances, DISTANCE_SYMBOLS);
    huffman_lengths(header->own_lengths, header->counts, HEADER_SYMBOLS, MAX_HEADER_CODE);
    header->own_count = HEADER_SYMBOLS;
    while (header->own_lengths[header_order[header->own_count - 1]] == 0)
        header->own_count--;
    return 14 + 3 * header->own_count +
           coded_bits(header->counts, header->own_lengths, HEADER_SYMBOLS) +
           coded_bits(header->counts, header_extra_bits, HEADER_SYMBOLS);
}

static void put_header(BitWriter *writer, const DynamicHeader *header)
{
    uint16_t codes[HEADER_SYMBOLS];
    huffman_codes(codes, header->own_lengths, HEADER_SYMBOLS);
    put_bits(writer, header->literal_count - FIRST_LENGTH, 5);
    put_bits(writer, header->distance_count - 1, 5);
    put_bits(writer, header->own_count - 4, 4);
    for (unsigned i = 0; i < header->own_count; i++)
        put_bits(writer, header->own_lengths[header_order[i]], 3);
    for (unsigned i = 0; i < header->item_count; i++) {
        const unsigned symbol = header->items[i].symbol, length = header->own_lengths[symbol];
        put_bits(writer, codes[symbol] | (unsigned)header->items[i].extra << length,
                 length + header_extra_bits[symbol]);
    }
}

static CodeLengths fixed_lengths(void)
{
    CodeLengths lengths;
    memset(lengths.literals, 8, sizeof lengths.literals);
    memset(lengths.literals + 144, 9, 256 - 144);
    memset(lengths.literals + 256, 7, 280 - 256);
    memset(lengths.distances, 5, sizeof lengths.distances);
    return lengths;
}

/* Fills the tables that the two fields of a token index, and returns the code of the block's end.
 */
static Code tabulate(Code *values, Code *distances, const CodeLengths *lengths)
{
    uint16_t codes[FIXED_LITERAL_SYMBOLS];
    huffman_codes(codes, lengths->distances, DISTANCE_SYMBOLS);
    distances[0] = (Code){0};
    for (unsigned i = 0; i < DISTANCE_SYMBOLS; i++)
        distances[i + 1] = (Code){codes[i], lengths->distances[i],
                                  (uint16_t)(lengths->distances[i] + MAX(i / 2, 1) - 1)};
    huffman_codes(codes, lengths->literals, FIXED_LITERAL_SYMBOLS);
    for (unsigned i = 0; i < 256; i++)
        values[i] = (Code){codes[i], .length = lengths->literals[i]};
    for (unsigned i = 0; i < COUNT_OF(length_extra_bits); i++) {
        const unsigned start = length_starts[i], length = lengths->literals[FIRST_LENGTH + i];
        for (unsigned extra = 0; length && start + extra < length_starts[i + 1]; extra++)
            values[256 + start + extra] =
                (Code){codes[FIRST_LENGTH + i] | extra << length,
                       .length = (uint16_t)(length + length_extra_bits[i])};
    }
    return (Code){codes[END_OF_BLOCK], .length = lengths->literals[END_OF_BLOCK]};
}

static void put_tokens(BitWriter *writer, const TokenBlock *block, const CodeLengths *lengths)
{
    Code values[TOKEN_VALUES], distances[DISTANCE_SYMBOLS + 1];
    const Code end_of_block = tabulate(values, distances, lengths);
    BitWriter local = *writer; /* which the bytes written cannot alias */
    for (const Token *next = block->tokens, *const end = next + block->count; next < end; next++) {
        const Code *const value = &values[*next % TOKEN_VALUES];
        const Code *const distance = &distances[(uint16_t)*next >> TOKEN_SYMBOL_SHIFT];
        const uint64_t bits = distance->bits | *next >> TOKEN_EXTRA_SHIFT << distance->length;
        put_bits(&local, value->bits | bits << value->length,
                 (unsigned)value->length + distance->length_with_extra);
    }
    put_bits(&local, end_of_block.bits, end_of_block.length);
    *writer = local;
}

static uint64_t block_bits(const uint32_t *counts, const TokenBlock *block,
                           const CodeLengths *lengths)
{
    return coded_bits(counts, lengths->literals, LITERAL_SYMBOLS) +
           coded_bits(block->distance_counts, lengths->distances, DISTANCE_SYMBOLS);
}

void KERNEL(deflate_put_block)(BitWriter *writer, TokenBlock *block, bool last)
{
    uint32_t counts[LITERAL_SYMBOLS];
    count_literals(counts, block);
    const CodeLengths fixed = fixed_lengths();
    CodeLengths own = {0};
    huffman_lengths(own.literals, counts, LITERAL_SYMBOLS, HUFFMAN_MAX_LENGTH);
    huffman_lengths(own.distances, block->distance_counts, DISTANCE_SYMBOLS, HUFFMAN_MAX_LENGTH);
    DynamicHeader header = {0};
    const bool is_dynamic = plan_header(&header, &own) + block_bits(counts, block, &own) <
                            block_bits(counts, block, &fixed);
    put_bits(writer, last, 1);
    put_bits(writer, is_dynamic ? DYNAMIC_CODES : FIXED_CODES, 2);
    if (is_dynamic)
        put_header(writer, &header);
    put_tokens(writer, block, is_dynamic ? &own : &fixed);
    *block = (TokenBlock){.tokens = block->tokens};
}
