//go:build !purego

#include "textflag.h"

// func missManyAVX2(far, columns []uint64, offsets []int, start *[5]uint64)
// Neither far nor offsets is empty.
TEXT ·missManyAVX2(SB), NOSPLIT, $0-80
	MOVQ far_base+0(FP), DI
	MOVQ far_len+8(FP), CX
	MOVQ columns_base+24(FP), SI
	MOVQ offsets_base+48(FP), R8
	MOVQ offsets_len+56(FP), R9
	MOVQ start+72(FP), R10
	VPCMPEQQ Y8, Y8, Y8

block:
	VPBROADCASTQ (R10), Y0
	VPBROADCASTQ 8(R10), Y1
	VPBROADCASTQ 16(R10), Y2
	VPBROADCASTQ 24(R10), Y3
	VPBROADCASTQ 32(R10), Y4
	VPXOR Y5, Y5, Y5
	XORQ  BX, BX

column:
	MOVQ  (R8)(BX*8), AX
	VPXOR (SI)(AX*8), Y8, Y6
	VPAND Y6, Y0, Y7
	VPXOR Y6, Y0, Y0
	VPAND Y7, Y1, Y6
	VPXOR Y7, Y1, Y1
	VPAND Y6, Y2, Y7
	VPXOR Y6, Y2, Y2
	VPAND Y7, Y3, Y6
	VPXOR Y7, Y3, Y3
	VPAND Y6, Y4, Y7
	VPXOR Y6, Y4, Y4
	VPOR  Y7, Y5, Y5
	INCQ  BX
	CMPQ  BX, R9
	JGE   store
	TESTQ $3, BX
	JNZ   column
	VPTEST Y8, Y5
	JCC   column

store:
	VMOVDQU Y5, (DI)
	ADDQ $32, DI
	ADDQ $32, SI
	SUBQ $4, CX
	JGT  block
	VZEROUPPER
	RET

// func gatherBMI2(sets []uint64, rays []int32, rows []uint64, own uint64, shift int)
TEXT ·gatherBMI2(SB), NOSPLIT, $0-88
	MOVQ sets_base+0(FP), DI
	MOVQ rays_base+24(FP), SI
	MOVQ rays_len+32(FP), CX
	MOVQ rows_base+48(FP), R8
	MOVQ own+72(FP), R9
	MOVQ shift+80(FP), R10
	XORQ BX, BX
	JMP  test

ray:
	MOVL  (SI)(BX*4), AX
	MOVQ  (R8)(AX*8), AX
	NOTQ  AX
	PEXTQ R9, AX, AX
	SHLXQ R10, AX, AX
	ORQ   AX, (DI)(BX*8)
	INCQ  BX

test:
	CMPQ BX, CX
	JLT  ray
	RET

// func firstSubsetAVX2(sets []uint64, set uint64) int
// There are at least 8 sets. The last 8 may overlap those before.
TEXT ·firstSubsetAVX2(SB), NOSPLIT, $0-40
	MOVQ sets_base+0(FP), SI
	MOVQ sets_len+8(FP), CX
	LEAQ -8(CX), DX
	VPBROADCASTQ set+24(FP), Y0
	VPXOR Y1, Y1, Y1
	XORQ BX, BX

eight:
	VPANDN   (SI)(BX*8), Y0, Y2
	VPANDN   32(SI)(BX*8), Y0, Y3
	VPCMPEQQ Y1, Y2, Y2
	VPCMPEQQ Y1, Y3, Y3
	VPOR     Y2, Y3, Y4
	VMOVMSKPD Y4, AX
	TESTL    AX, AX
	JNZ      found
	CMPQ     BX, DX
	JEQ      done
	ADDQ     $8, BX
	CMPQ     BX, DX
	CMOVQGT  DX, BX
	JMP      eight

found:
	VMOVMSKPD Y2, AX
	VMOVMSKPD Y3, CX
	SHLL   $4, CX
	ORL    CX, AX
	TZCNTL AX, AX
	LEAQ   (BX)(AX*1), CX

done:
	MOVQ CX, ret+32(FP)
	VZEROUPPER
	RET
