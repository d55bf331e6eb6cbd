// command: sscc -E -P {}
#define text(...) #__VA_ARGS__
#define expanded_text(...) text(__VA_ARGS__)
#define glue(a, b) a ## b
#define glue3(a, b, c) [a ## b ## c]
#define one 1
#define shift_assign << ## =
#define gap(a, b) (a b)
strings: text(  a   +b  ) text("\n" '\'') text() text(a/**/b) text(\t) text(one) expanded_text(one)
spacing: expanded_text(gap(, x) gap(x, ) -one)
pasted: glue(o, ne) glue(one, one) glue(1e, +) glue(L, "s") glue(-, >) shift_assign glue(a b, c d)
placemarkers: glue3(,,) glue3(a,,) glue3(,b,) glue3(a,,c)
digraphs: text(<: %> %:%:)

#define none
#define same(a) a
#define trail(a, b) a b
#define list(head, ...) {head __VA_OPT__(, (__VA_ARGS__))}
#define suffixed(a, ...) __VA_OPT__(x a) ## y
#define quoted(...) #__VA_OPT__(has __VA_ARGS__)
options: list(1) list(1,) list(1, none) list(1, 2, 3) suffixed(, 1) suffixed(a, 1) suffixed(a)
spacing: expanded_text(gap(x, none)y gap(x none, )y [trail(x, )y] [same(x none)y]) text(\\\)
options: quoted() quoted(one)

#define log(format, arguments...) print(format, ## arguments)
#define only(...) print(0, ## __VA_ARGS__)
gnu_comma: log(f) log(f,) log(f, one, 2) only() only(1)
