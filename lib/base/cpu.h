/* Choosing vector kernels at run time.
 *
 * A file in the build's `kernel_sources` is compiled once for each instruction set. It exports
 * functions or a table of them as KERNEL(name); its header says KERNEL_DECLARE(type, name), and
 * callers take the address of the right one with KERNEL_SELECT(name). All give the same bytes. */
#pragma once

#include "config.h"

/* The widest vector has this many 32-bit lanes. Memory that kernels share is padded for it. */
#define MAX_LANES 16

typedef enum CpuLevel { CPU_PORTABLE, CPU_AVX2, CPU_AVX512 } CpuLevel;

/* Returns the best level that the processor supports, capped by SPANVG_CPU (`portable` or
 * `avx2`). */
CpuLevel cpu_level(void);

/* Makes the next cpu_level read SPANVG_CPU again, for tests that compare the levels. */
void cpu_forget(void);

#define KERNEL_PASTE(name, set) name##_##set
#define KERNEL_NAME(name, set) KERNEL_PASTE(name, set)
#define KERNEL(name) KERNEL_NAME(name, KERNEL_SET)

#if HAVE_X86_KERNELS
#define KERNEL_DECLARE(Type, name) extern Type name##_portable, name##_avx2, name##_avx512
#define KERNEL_SELECT(name)                     \
    (cpu_level() == CPU_AVX512 ? &name##_avx512 \
     : cpu_level() == CPU_AVX2 ? &name##_avx2   \
                               : &name##_portable)
#else
#define KERNEL_DECLARE(Type, name) extern Type name##_portable
#define KERNEL_SELECT(name) (&name##_portable)
#endif
