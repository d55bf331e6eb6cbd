// command: sscc -O2 --disable-pass=inlining -c {} -o {out}
int x;
