ADD X0, X1, W2, SXTW #2
add x0, x1, 4096
add x0,x1,#-5
add w0, w1, #(1 << 3) + 2
adds x0, sp, -4096
sub sp, sp, 1, lsl 12
sub x0, x1, #4, lsl #0
cmp w0, -1
cmn x0, #-4095
cmp sp, x1
add x0, sp, x1, lsl 3
add fp, lr, ip0
add x0, ip1, 'a'
mov w0, -1
mov w0, 0xffffffff
mov w0, 0xffff0000
mov w0, -65537
mov x0, 0xffffffff
mov x0, -4294967296
mov x0, 0x5555555555555555
mov sp, 0xff
mov wsp, w3
movz x0, 1
movz w0, 0, lsl 16
movn x0, 5, lsl 48
and w0, w1, -16
and sp, x1, ~15
bic x0, x1, 0xff
bic w0, w1, 3
orr x0, xzr, x1
sbfm x0, x1, 3, 9
bfm w0, w1, 9, 3
ubfm x0, x1, 0, 63
lsl x0, x1, 0
lslv x0, x1, x2
rorv w0, w1, w2
uxtb x0, w1
uxth x0, w1
uxtw x0, w1
rev64 x0, x1
csel x0, x1, x2, cs
cset w0, LO
csinc x0, x1, x1, al
tbz x0, 3, .+8
tbnz x0, 63, .-32768
tbz w30, 31, .+32764
cbz w0, .-1048576
cbnz xzr, .+1048572
b.eq .+4
bne .-4
b.hs .
bcc .
b .+134217724
bl .-134217728
adr x0, .+1
adr x0, .-1048576
ldr w0, .+4
ldr x0, .-4
ldrsw x0, .+8
ldr s0, .+8
ldr d0, .+8
ldr q0, .+16
prfm pldl1keep, .+4
ret x30
ldr x0, [x1, 0]
ldr x0, [x1, -8]
ldr x0, [x1, 1]
strh w0, [sp, 255]
ldr q0, [x1, 65520]
ldr x0, [x1, x2, lsl 0]
ldrb w0, [x1, x2, lsl 0]
ldr w0, [x1, w2, sxtw 0]
prfm pstl2strm, [x0, -8]
ldxr x0, [x1, 0]
stlr w0, [sp, #0]
fmov d0, 1.0
fmov s0, #-1.25e+1
fmov d0, 2
fmov v0.4s, 0.125
fcmp d0, 0
fcmeq v0.4s, v1.4s, 0
movi v0.16b, -1
movi v0.4s, 0
movi v0.4s, 7, lsl 0
movi d0, 0
movi v0.2d, -1
ins v0.s[1], w2
ins v0.d[1], v1.d[0]
umov w0, v1.s[3]
umov x0, v1.d[1]
dup s0, v1.s[2]
mul v0.4s, v1.4s, v2.4s[1]
not v0.16b, v1.16b
sshll v0.8h, v1.8b, 0
ld1 { v0.16b - v1.16b }, [x0], 32
ld4 {v30.4s, v31.4s, v0.4s, v1.4s}, [x0]
LD1 {V0.16B}, [X0]
isb sy
dmb 11
hint 34
mrs x0, TPIDR_EL0
mrs x0, s3_3_c13_c0_2
msr tpidr_el0, x1
msr fpcr, xzr
msr nzcv, x0
msr S3_0_C15_C2_0, x3
dc zva, x0
dc civac, x1
ic ivau, x2
tlbi vmalle1is
at s1e1r, x0
sys 3, c7, c4, 1, x0
sysl x0, 3, c7, c4, 1
.inst 0xd503201f
