/* The patterns of regex.json, and some whose labels are long. */
%%
(a|b)*abb ;
(b*abb*)* ;
((a|b)*|bb)* ;
b(a|b)*aa ;
((a|b)*|aa)*b ;
[1-9][0-9]*|0[0-7][0-7]*|0X[0-9a-f][0-9a-f]* ;
(a|b)*a(a|b)(a|b)(a|b) ;
[A-Za-z_][A-Za-z0-9_]* ;
[acegikmoqsuwyACEGIKMOQSUWY13579]+|[^a-z]?"é" ;
