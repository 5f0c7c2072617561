#include "base/shortcuts.h"

bool shortcuts_enabled(void)
{
    return true;
}
