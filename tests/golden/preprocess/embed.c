// command: sscc -E -P {}
#define TWO 2
#embed "once.h" limit(TWO + 1) prefix((TWO), ) __suffix__(, 0) if_empty(unused)
#embed "once.h" limit(0) prefix(unused) if_empty(empty)
#embed "/dev/zero" limit(2)
#if __has_embed("once.h") == __STDC_EMBED_FOUND__ && __has_embed("once.h" limit(0)) == __STDC_EMBED_EMPTY__
found
#endif
#if !__has_embed("no such file") && !__has_embed("once.h" other::parameter(1))
not_found
#endif
