//go:build !purego

#include "textflag.h"

// func evaluateFMA(out, blocks []float64, x floatPoint, dim int)
// Neither out nor x is empty. A block's 32 sums are in Y0 to Y7.
TEXT ·evaluateFMA(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), CX
	MOVQ blocks_base+24(FP), SI
	MOVQ dim+72(FP), DX
	SHLQ $8, DX

block:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	MOVQ x_base+48(FP), R8
	MOVQ x_len+56(FP), R9

column:
	MOVQ (R8), AX
	LEAQ (SI)(AX*8), AX
	VBROADCASTSD 8(R8), Y8
	VFMADD231PD 0(AX), Y8, Y0
	VFMADD231PD 32(AX), Y8, Y1
	VFMADD231PD 64(AX), Y8, Y2
	VFMADD231PD 96(AX), Y8, Y3
	VFMADD231PD 128(AX), Y8, Y4
	VFMADD231PD 160(AX), Y8, Y5
	VFMADD231PD 192(AX), Y8, Y6
	VFMADD231PD 224(AX), Y8, Y7
	ADDQ $16, R8
	DECQ R9
	JNZ  column
	VMOVUPD Y0, 0(DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	VMOVUPD Y4, 128(DI)
	VMOVUPD Y5, 160(DI)
	VMOVUPD Y6, 192(DI)
	VMOVUPD Y7, 224(DI)
	ADDQ $256, DI
	ADDQ DX, SI
	SUBQ $32, CX
	JGT  block
	VZEROUPPER
	RET

// func leastProductAVX2(values, weights []float64) int
// The length is a positive multiple of 16. VMINPD keeps the old least if the
// product is NaN.
TEXT ·leastProductAVX2(SB), NOSPLIT, $0-56
	MOVQ values_base+0(FP), SI
	MOVQ values_len+8(FP), CX
	MOVQ weights_base+24(FP), DI
	MOVQ $0x7ff0000000000000, DX
	VMOVQ DX, X0
	VBROADCASTSD X0, Y0
	VMOVAPD Y0, Y1
	VMOVAPD Y0, Y2
	VMOVAPD Y0, Y3
	XORQ BX, BX

sixteen:
	VMOVUPD 0(SI)(BX*8), Y4
	VMULPD  0(DI)(BX*8), Y4, Y4
	VMINPD  Y0, Y4, Y0
	VMOVUPD 32(SI)(BX*8), Y4
	VMULPD  32(DI)(BX*8), Y4, Y4
	VMINPD  Y1, Y4, Y1
	VMOVUPD 64(SI)(BX*8), Y4
	VMULPD  64(DI)(BX*8), Y4, Y4
	VMINPD  Y2, Y4, Y2
	VMOVUPD 96(SI)(BX*8), Y4
	VMULPD  96(DI)(BX*8), Y4, Y4
	VMINPD  Y3, Y4, Y3
	ADDQ $16, BX
	CMPQ BX, CX
	JLT  sixteen
	VMINPD Y1, Y0, Y0
	VMINPD Y3, Y2, Y2
	VMINPD Y2, Y0, Y0
	VPERMPD $0x4e, Y0, Y1
	VMINPD Y1, Y0, Y0
	VPERMPD $0xb1, Y0, Y1
	VMINPD Y1, Y0, Y0
	MOVQ  $-1, BX
	VMOVQ X0, AX
	CMPQ  AX, DX
	JEQ   done
	MOVQ  $-4, BX

find:
	ADDQ $4, BX
	VMOVUPD (SI)(BX*8), Y4
	VMULPD  (DI)(BX*8), Y4, Y4
	VCMPPD  $0, Y0, Y4, Y4
	VMOVMSKPD Y4, AX
	BSFL AX, AX
	JZ   find
	ADDQ AX, BX

done:
	MOVQ BX, ret+48(FP)
	VZEROUPPER
	RET
