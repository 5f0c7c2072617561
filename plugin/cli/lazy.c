/* Libraries that are loaded at their first call, for x86-64. Loading all of them at every start
 * would take several times as long as drawing an icon.
 *
 * Each function that lazy_symbols.py lists is defined here as a jump through its Import, so the
 * linker finds no need for its library. The jump leads at first to lazy_enter, which keeps the
 * argument registers safe while lazy_resolve finds the real function. */
#include <dlfcn.h>
#include <stdlib.h>

#include "report.h"

typedef struct Import {
    void *_Atomic address;
    const char *library, *name;
} Import;

void lazy_enter(void);

void *lazy_resolve(Import *import)
{
    void *const library = dlopen(import->library, RTLD_LAZY);
    void *const address = library ? dlsym(library, import->name) : NULL;
    if (!address) {
        report_error(NULL, 0, "%s", dlerror());
        _Exit(EXIT_FAILURE);
    }
    import->address = address;
    return address;
}

/* The Import is in r11, which the calling convention leaves free. rax counts a variadic call's
 * vector arguments. */
__asm__(".pushsection .text\n"
        "lazy_enter:\n"
        ".irp name, rax, rdi, rsi, rdx, rcx, r8, r9\n"
        "    push %\\name\n"
        ".endr\n"
        "    sub $128, %rsp\n"
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7\n"
        "    movups %xmm\\n, 16 * \\n(%rsp)\n"
        ".endr\n"
        "    mov %r11, %rdi\n"
        "    call lazy_resolve\n"
        "    mov %rax, %r11\n"
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7\n"
        "    movups 16 * \\n(%rsp), %xmm\\n\n"
        ".endr\n"
        "    add $128, %rsp\n"
        ".irp name, r9, r8, rcx, rdx, rsi, rdi, rax\n"
        "    pop %\\name\n"
        ".endr\n"
        "    jmp *%r11\n"
        ".popsection");

/* clang-format off */
#define LAZY(library, name)                                           \
    Import lazy_import_##name = {(void *)lazy_enter, library, #name}; \
    __asm__(".pushsection .text\n"                                    \
            ".globl " #name "\n"                                      \
            ".hidden " #name "\n"                                     \
            #name ":\n"                                               \
            "    lea lazy_import_" #name "(%rip), %r11\n"             \
            "    jmp *(%r11)\n"                                       \
            ".popsection");
/* clang-format on */

#include "lazy_symbols.h"
