export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  static polar(modulus: number, angle: number): Complex {
    return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle))
  }

  get modulus(): number {
    return Math.sqrt(this.re * this.re + this.im * this.im)
  }

  get angle(): number {
    return Math.atan2(this.im, this.re)
  }

  /** This plus `factor` times the other. */
  plus(other: Complex, factor = 1): Complex {
    return new Complex(this.re + factor * other.re, this.im + factor * other.im)
  }

  shifted(real: number): Complex {
    return new Complex(this.re + real, this.im)
  }

  scaled(factor: number): Complex {
    return new Complex(factor * this.re, factor * this.im)
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re)
  }

  over({ re, im }: Complex): Complex {
    const square = re * re + im * im
    return new Complex((this.re * re + this.im * im) / square, (this.im * re - this.re * im) / square)
  }

  conjugate(): Complex {
    return new Complex(this.re, -this.im)
  }

  /** The principal value. */
  power(exponent: number): Complex {
    return Complex.polar(this.modulus ** exponent, exponent * this.angle)
  }
}
