/* Huffman's algorithm with two queues: the leaves sorted by weight, and the inner nodes, which are
 * made in order of weight. Only the number of leaves at each depth is kept. Leaves that are too
 * deep are then lifted, and the longest codes go to the rarest symbols. */
#include "codec/huffman.h"

/* A leaf is its count above its symbol, so that leaves sort as integers. */
#define SYMBOL_BITS 9
#define RADIX_BITS 6

/* A radix sort by count, which is stable. Returns whichever array holds the result. */
static uint32_t *sort_leaves(uint32_t *leaves, uint32_t *spare, unsigned count)
{
    const uint32_t mask = (1 << RADIX_BITS) - 1;
    uint32_t used_bits = 0;
    for (unsigned i = 0; i < count; i++)
        used_bits |= leaves[i];
    for (int shift = SYMBOL_BITS; shift < 32 && used_bits >> shift; shift += RADIX_BITS) {
        uint16_t starts[(1 << RADIX_BITS) + 1] = {0};
        for (unsigned i = 0; i < count; i++)
            starts[(leaves[i] >> shift & mask) + 1]++;
        for (unsigned digit = 1; digit <= mask; digit++)
            starts[digit] += starts[digit - 1];
        for (unsigned i = 0; i < count; i++)
            spare[starts[leaves[i] >> shift & mask]++] = leaves[i];
        uint32_t *const sorted = spare;
        spare = leaves;
        leaves = sorted;
    }
    return leaves;
}

/* Counts the leaves at each depth of the tree, taking those below `max_length` as at that depth. */
static void count_depths(unsigned *at_depth, const uint32_t *leaves, unsigned count,
                         unsigned max_length)
{
    uint32_t weights[HUFFMAN_MAX_SYMBOLS];
    uint16_t parents[HUFFMAN_MAX_SYMBOLS], depths[HUFFMAN_MAX_SYMBOLS];
    for (unsigned made = 0, leaf = 0, inner = 0; made < count - 1; made++) {
        uint32_t sum = 0;
        weights[made] = UINT32_MAX;
        for (int child = 0; child < 2; child++) {
            const uint32_t weight = leaf < count ? leaves[leaf] >> SYMBOL_BITS : UINT32_MAX;
            const bool takes_leaf = weight <= weights[inner];
            sum += MIN(weight, weights[inner]);
            parents[inner] = (uint16_t)made; /* and again later, if it is not taken now */
            leaf += takes_leaf;
            inner += !takes_leaf;
        }
        weights[made] = sum;
    }
    /* Each inner node replaces a leaf with two below it. */
    depths[count - 2] = 0;
    at_depth[1] = 2;
    for (unsigned node = count - 2; node-- > 0;) {
        const unsigned depth = depths[node] = (uint16_t)(depths[parents[node]] + 1);
        at_depth[MIN(depth, max_length)]--;
        at_depth[MIN(depth + 1, max_length)] += 2;
    }
}

/* Makes room for the leaves that were lifted to `max_length`. Each step moves the deepest leaf that
 * can go down by one level, and makes one of those leaves its sibling. */
static void restore_prefix_property(unsigned *at_depth, unsigned max_length)
{
    uint32_t kraft_sum = 0;
    for (unsigned depth = 1; depth <= max_length; depth++)
        kraft_sum += at_depth[depth] << (max_length - depth);
    for (; kraft_sum > 1u << max_length; kraft_sum--) {
        unsigned depth = max_length - 1;
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        at_depth[depth + 1] += 2;
        at_depth[max_length]--;
    }
}

void huffman_lengths(uint8_t *lengths, const uint32_t *counts, unsigned symbols,
                     unsigned max_length)
{
    uint32_t leaves[HUFFMAN_MAX_SYMBOLS] = {0}, spare[HUFFMAN_MAX_SYMBOLS] = {0};
    unsigned count = 0, at_depth[HUFFMAN_MAX_LENGTH + 1] = {0};
    for (unsigned symbol = 0; symbol < symbols; symbol++) {
        leaves[count] = MIN(counts[symbol], UINT32_MAX >> SYMBOL_BITS) << SYMBOL_BITS | symbol;
        count += counts[symbol] > 0;
    }
    for (unsigned symbol = 0; count < 2; symbol++)
        if (counts[symbol] == 0)
            leaves[count++] = symbol;
    const uint32_t *leaf = sort_leaves(leaves, spare, count);
    count_depths(at_depth, leaf, count, max_length);
    restore_prefix_property(at_depth, max_length);
    memset(lengths, 0, symbols);
    for (unsigned depth = max_length; depth > 0; depth--)
        for (unsigned i = 0; i < at_depth[depth]; i++)
            lengths[*leaf++ & ((1 << SYMBOL_BITS) - 1)] = (uint8_t)depth;
}

static unsigned reverse_16_bits(unsigned bits)
{
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
    return (bits & 0xff) << 8 | bits >> 8;
}

void huffman_codes(uint16_t *codes, const uint8_t *lengths, unsigned symbols)
{
    unsigned at_length[HUFFMAN_MAX_LENGTH + 1] = {0}, next[HUFFMAN_MAX_LENGTH + 1] = {0};
    for (unsigned symbol = 0; symbol < symbols; symbol++)
        at_length[lengths[symbol]]++;
    for (unsigned length = 1; length < HUFFMAN_MAX_LENGTH; length++)
        next[length + 1] = (next[length] + at_length[length]) << 1;
    /* The codes are aligned to the top of 16 bits, and then all reversed in one vector loop. */
    for (unsigned symbol = 0; symbol < symbols; symbol++)
        codes[symbol] = (uint16_t)(next[lengths[symbol]]++ << (16 - lengths[symbol]));
    for (unsigned symbol = 0; symbol < symbols; symbol++)
        codes[symbol] = (uint16_t)reverse_16_bits(codes[symbol]);
}
