// With no indentation to go by, the braces are counted.
int f(int a) {
if (a) {
a = ; // error
}
while (a a) { // error
a--;
}
return a +; // error
}
int g(void) { return f(1 } // error
int h(void) { return missing; } // error
