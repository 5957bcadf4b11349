/* lcdsim::Lcd for C, DPI-C and other foreign interfaces. lcd.h explains each call.
 *
 * Times are picoseconds. No exception leaves a function: a call that fails returns the value given
 * below, sets lcdsim_error(), and makes lcdsim_finish() return LCDSIM_COULD_NOT_RUN. Text stays
 * valid until the same thread's next call that returns text. Use a model from one thread at a time.
 *
 * If the main thread opens a model and the program exits without finishing or closing it, the
 * report is printed then, and a verdict other than a pass becomes the exit status. */
#ifndef LCDSIM_LCD_C_H
#define LCDSIM_LCD_C_H

#ifdef __cplusplus
extern "C" {
#endif

/* The program's exit statuses. */
enum { LCDSIM_PASS, LCDSIM_FAIL, LCDSIM_COULD_NOT_RUN, LCDSIM_INCONCLUSIVE };

/* Bits of a pin mask. Bits 7..0 are DB7..0. */
enum { LCDSIM_RS = 0x100, LCDSIM_RW = 0x200, LCDSIM_E = 0x400, LCDSIM_E2 = 0x800 };

/* With --adapter, the backpack's lines take the places of these. */
enum { LCDSIM_SDA = 1, LCDSIM_SCL = 2, LCDSIM_SER = 1, LCDSIM_SCK = 2, LCDSIM_LATCH = 4 };

/* What a data line shows when nobody drives it. */
enum { LCDSIM_IDLE_LOW = 0, LCDSIM_IDLE_HIGH = 1, LCDSIM_IDLE_FLOATING = 3 };

/* Returns a handle, or -1. `flags` is split at blanks; ' and " keep words together. */
int lcdsim_open(const char* module, const char* flags, const char* name);
void lcdsim_close(int lcd);
/* Why this thread's last failed call failed. */
const char* lcdsim_error(void);

/* A pin in none of the three masks is low. Return 0, or -1. */
int lcdsim_apply(int lcd, long long time, int high, int unknown, int floating);
int lcdsim_apply_wires(int lcd, long long time, int high, int unknown, int floating, int idle);
/* Bits 7..0 are DB with its pull-ups; bits 15..8 say which lines the module drives. Or -1. */
int lcdsim_drive(int lcd, long long time);
/* Returns -1 if there is none. */
long long lcdsim_next_drive_change(int lcd, long long time);

/* These return "" on failure. */
const char* lcdsim_row(int lcd, long long time, int number);
/* The findings since the last call, one a line. */
const char* lcdsim_take_messages(int lcd);
/* Returns 0, or -1. A row that differs fails the run, not this call. */
int lcdsim_expect_row(int lcd, long long time, int number, const char* text);

/* Returns one of the exit statuses. */
int lcdsim_finish(int lcd, long long time);
/* After lcdsim_finish(). Where a call has failed, the report is its message. */
const char* lcdsim_report(int lcd);
const char* lcdsim_json(int lcd);

#ifdef __cplusplus
}
#endif
#endif
