void prototype(int only_here);
int uses_parameter = only_here; // error: 'only_here' is not declared
int too_early = later; // error: 'later' is not declared
int later;

void ended_scopes(void) {
  { int inner; }
  inner = 1; // error: 'inner' is not declared
  for (int i = 0; i < 1; i++) {}
  i = 1; // error: 'i' is not declared
  if (sizeof(enum { IN_CONDITION })) {}
  later = IN_CONDITION; // error: 'IN_CONDITION' is not declared
  { struct local { int member; }; }
  struct local object; // error: 'object' has incomplete type 'struct local'
}

typedef int Type;
struct tag { int member; };

void hidden(void) {
  later = Type; // error: expected an expression before 'Type'
  struct tag;
  struct tag object; // error: 'object' has incomplete type 'struct tag'
}

extern int row[];
int completes(void) { extern int row[4]; { extern int row[]; return sizeof row; } }
int in_later_block(void) { extern int row[]; return sizeof row; } // error: incomplete type
extern int row[];
int at_file_scope = sizeof row; // error: incomplete type
