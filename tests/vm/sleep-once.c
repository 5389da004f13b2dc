/* Suspends the guest, and exits when it is awake again. */
#include "suspend.h"

int main(void) {
    suspend_machine();
    return 0;
}
