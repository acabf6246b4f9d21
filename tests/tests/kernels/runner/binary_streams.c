/* Windows rewrites line ends in the standard streams unless a program asks it not to. */
#include <fcntl.h>
#include <io.h>

__attribute__((constructor)) static void use_binary_streams(void) {
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
}
