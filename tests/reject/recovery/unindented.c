// With no indentation to go by, the braces are counted.
int f(int a) {
if (a) {
a = ; // error: expected an expression before ';'
}
while (a a) { // error: expected ')' before 'a'
a--;
}
return a +; // error: expected an expression before ';'
}
int g(void) { return f(1 } // error: expected ')' before '}'
int h(void) { return missing; } // error: 'missing' is not declared
