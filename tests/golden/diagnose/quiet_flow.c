// command: sscc -Wall -Wextra -Werror -c {} -o {out}
// gcc and clang pass all of this under -Wall, and so must sscc.
void _exit(int), use(int);
void fail(void) __attribute__((noreturn));

typedef void (*Handler)(void) __attribute__((noreturn));
struct hooks { Handler on_error; };
int through_pointer(Handler handler) { (*handler)(); }
int through_member(struct hooks *hooks) { hooks->on_error(); }
int leaves(void) { _exit(1); }
int asserts(void) { !"reached" ? (void)0 : fail(); }
int defends(int kind) { if (kind) return 1; fail(); use(kind); }

typedef int __attribute__((unused)) Spare;
void spares(void) { Spare spare; }
void ruled_out(void) { int unset; if (sizeof(long) < 8) use(unset); }

enum kind { FIRST, SECOND };
void constant(void) { switch ((enum kind)FIRST) { case FIRST: break; } }

struct old { int member; } __attribute__((deprecated));
typedef struct old Old __attribute__((deprecated));

#define GIVE_UP return
void after_return(void) { int unset; return; use(1); { use(unset); } }
void after_macro(void) { int unset; GIVE_UP; use(unset); }

static const int forever = 1;
int serves(void) { while (forever) use(0); }
int serves_locally(void) { const int again = 1; do use(0); while (again); }
