//go:build !purego

#include "textflag.h"

// func sweepVector(x *pair, first *step, n, stride, to, from int)
TEXT ·sweepVector(SB), NOSPLIT, $0-48
	MOVQ x+0(FP), DI
	MOVQ first+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ stride+24(FP), DX
	MOVQ to+32(FP), R8
	MOVQ from+40(FP), R9

	PCALIGN $64
loop:
	MOVL        (SI)(R8*1), AX
	MOVL        (SI)(R9*1), BX
	SHLQ        $4, AX
	SHLQ        $4, BX
	VMOVDDUP    8(SI), X0
	VMOVUPD     (DI)(AX*1), X1
	VFMADD231PD (DI)(BX*1), X0, X1
	VMOVUPD     X1, (DI)(AX*1)
	ADDQ        DX, SI
	DECQ        CX
	JNZ         loop
	RET

// Adds one step, at an offset from SI, to a sum.
#define TERM(at, sum) \
	MOVL        at(SI)(R9*1), BX; \
	SHLQ        $4, BX; \
	VMOVDDUP    at+8(SI), X0; \
	VFMADD231PD (DI)(BX*1), X0, sum

// func collectVector(x *pair, first *step, n, to, from int)
TEXT ·collectVector(SB), NOSPLIT, $0-40
	MOVQ    x+0(FP), DI
	MOVQ    first+8(FP), SI
	MOVQ    n+16(FP), CX
	MOVQ    to+24(FP), R8
	MOVQ    from+32(FP), R9
	MOVL    (SI)(R8*1), AX
	SHLQ    $4, AX
	VMOVUPD (DI)(AX*1), X1
	VXORPD  X2, X2, X2
	VXORPD  X3, X3, X3
	VXORPD  X4, X4, X4

four:
	CMPQ CX, $4
	JLT  one
	TERM(0, X1)
	TERM(16, X2)
	TERM(32, X3)
	TERM(48, X4)
	ADDQ $64, SI
	SUBQ $4, CX
	JMP  four

one:
	DECQ CX
	JLT  done
	TERM(0, X2)
	ADDQ $16, SI
	JMP  one

done:
	VADDPD  X3, X1, X1
	VADDPD  X4, X2, X2
	VADDPD  X2, X1, X1
	VMOVUPD X1, (DI)(AX*1)
	RET

// func productsVector(first, second *float64, y *pair, rows *int32, vals *float64, blocks, length int)
//
// Y0 sums the pairs of a block's columns 0 and 2, and Y1 those of 1 and 3.
TEXT ·productsVector(SB), NOSPLIT, $0-56
	MOVQ first+0(FP), R8
	MOVQ second+8(FP), R9
	MOVQ y+16(FP), DI
	MOVQ rows+24(FP), SI
	MOVQ vals+32(FP), DX
	MOVQ blocks+40(FP), R10
	MOVQ length+48(FP), R11

block:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	MOVQ   R11, CX

term:
	MOVL        (SI), AX
	MOVL        4(SI), BX
	MOVL        8(SI), R12
	MOVL        12(SI), R13
	SHLQ        $4, AX
	SHLQ        $4, BX
	SHLQ        $4, R12
	SHLQ        $4, R13
	VMOVUPD     (DI)(AX*1), X2
	VMOVUPD     (DI)(BX*1), X3
	VINSERTF128 $1, (DI)(R12*1), Y2, Y2
	VINSERTF128 $1, (DI)(R13*1), Y3, Y3
	VMOVUPD     (DX), Y4
	VPERMILPD   $15, Y4, Y5
	VPERMILPD   $0, Y4, Y4
	VFMADD231PD Y4, Y2, Y0
	VFMADD231PD Y5, Y3, Y1
	ADDQ        $16, SI
	ADDQ        $32, DX
	DECQ        CX
	JNZ         term

	VUNPCKLPD Y1, Y0, Y2
	VUNPCKHPD Y1, Y0, Y3
	VMOVUPD   Y2, (R8)
	VMOVUPD   Y3, (R9)
	ADDQ      $32, R8
	ADDQ      $32, R9
	DECQ      R10
	JNZ       block
	VZEROUPPER
	RET

// func repriceVector(reduced, edge, alpha, score *float64, n int, c *repricing) float64
TEXT ·repriceVector(SB), NOSPLIT, $0-56
	MOVQ         reduced+0(FP), R8
	MOVQ         edge+8(FP), R9
	MOVQ         alpha+16(FP), R10
	MOVQ         score+24(FP), R11
	MOVQ         n+32(FP), CX
	MOVQ         c+40(FP), AX
	VBROADCASTSD (AX), Y8    // inverse
	VBROADCASTSD 8(AX), Y9   // reduced
	VBROADCASTSD 16(AX), Y10 // edge
	VBROADCASTSD 24(AX), Y11 // floor
	MOVQ         $0x3ff0000000000000, BX
	VMOVQ        BX, X12
	VBROADCASTSD X12, Y12    // 1
	VXORPD       Y13, Y13, Y13
	XORQ         SI, SI

loop:
	VMULPD       (R10)(SI*1), Y8, Y0 // t
	VMOVUPD      (R8)(SI*1), Y1
	VFNMADD231PD Y9, Y0, Y1          // r
	VMOVUPD      Y1, (R8)(SI*1)
	VMOVUPD      (R11)(SI*1), Y2
	VADDPD       Y2, Y2, Y2
	VFMSUB231PD  Y10, Y0, Y2
	VFMADD213PD  (R9)(SI*1), Y0, Y2
	VFMADD213PD  Y12, Y0, Y0
	VMAXPD       Y0, Y2, Y2          // e
	VMOVUPD      Y2, (R9)(SI*1)
	VCMPPD       $1, Y11, Y1, Y3
	VMULPD       Y1, Y1, Y1
	VDIVPD       Y2, Y1, Y1
	VANDPD       Y3, Y1, Y1
	VMOVUPD      Y1, (R11)(SI*1)
	VMAXPD       Y13, Y1, Y13
	ADDQ         $32, SI
	DECQ         CX
	JNZ          loop

	VEXTRACTF128 $1, Y13, X0
	VMAXPD       X0, X13, X0
	VPERMILPD    $1, X0, X1
	VMAXPD       X1, X0, X0
	VZEROUPPER
	MOVSD        X0, ret+48(FP)
	RET
