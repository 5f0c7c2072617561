#include "base/cpu.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/util.h"

#define UNKNOWN (-1)

static atomic_int known_level = UNKNOWN;

static CpuLevel supported_level(void)
{
#if HAVE_X86_KERNELS
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        const bool avx512 = __builtin_cpu_supports("avx512bw") &&
                            __builtin_cpu_supports("avx512dq") &&
                            __builtin_cpu_supports("avx512vl");
        return avx512 ? CPU_AVX512 : CPU_AVX2;
    }
#endif
    return CPU_PORTABLE;
}

static CpuLevel allowed_level(void)
{
    const char *const name = getenv("SPANVG_CPU");
    if (name && strcmp(name, "portable") == 0)
        return CPU_PORTABLE;
    return name && strcmp(name, "avx2") == 0 ? CPU_AVX2 : CPU_AVX512;
}

CpuLevel cpu_level(void)
{
    int level = atomic_load_explicit(&known_level, memory_order_relaxed);
    if (UNLIKELY(level == UNKNOWN)) {
        const CpuLevel supported = supported_level(), allowed = allowed_level();
        level = (int)MIN(supported, allowed);
        atomic_store_explicit(&known_level, level, memory_order_relaxed);
    }
    return (CpuLevel)level;
}

void cpu_forget(void)
{
    atomic_store(&known_level, UNKNOWN);
}
