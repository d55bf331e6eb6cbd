// command: sscc -Wall -c {} -o {out}
// A jump hides an unset read only up to the next label or the end of its block.
void use(int);
void after_block(int done) { int unset; if (done) { return; use(0); } use(unset); }
void after_case(int kind) { int unset; switch (kind) { case 0: return; case 1: use(unset); } }
int may_end(const int again) { while (again) use(0); }
