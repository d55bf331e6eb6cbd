void prototype(int only_here);
int uses_parameter = only_here; // error
int too_early = later; // error
int later;

void ended_scopes(void) {
  { int inner; }
  inner = 1; // error
  for (int i = 0; i < 1; i++) {}
  i = 1; // error
  if (sizeof(enum { IN_CONDITION })) {}
  later = IN_CONDITION; // error
  { struct local { int member; }; }
  struct local object; // error
}

typedef int Type;
struct tag { int member; };

void hidden(void) {
  later = Type; // error
  struct tag;
  struct tag object; // error
}
