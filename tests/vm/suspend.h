#pragma once

/* Puts the machine into ACPI S3, and returns at the first moment after the RTC's alarm has woken
 * it. It ends the program if the machine has not really slept. */
void suspend_machine(void);
