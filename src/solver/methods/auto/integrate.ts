import { MAX_ADAPTIVE_STEPS, MAX_STORED_VALUES } from '../../limits'
import { maxNorm } from '../../math/vector'
import { modesFor } from '../../memory/modes'
import type { Problem } from '../../model/problem'
import type { Segment } from '../../model/switches'
import type { Progress } from '../../settings'
import type { Failure } from '../../solution'
import { failureAt } from '../failure'
import { jumpAtStart, jumpAtSwitch, jumpWarning } from '../jump'
import type { Trajectory } from '../trajectory'
import { STAGES, TERMS } from './collocation'
import { Curve } from './curve'
import { type Ladder, ladderFor, type Rung, SHORTEST_STEP } from './ladder'
import type { StageOutcome } from './stages'
import { type Position, Stepper } from './stepper'

export interface IntegrationOptions {
  tolerance: number
  /** A looser tolerance for the components from a given one on. */
  loose?: { from: number; tolerance: number }
  /** Times that will be asked for. Any that lie very close after the start or a switch are resolved too. */
  wanted?: readonly number[]
  /** True if no other times will be asked for, so that all before the first may be solved loosely. */
  onlyWanted?: boolean
  /** A run that checks another must not take the same steps, as it would where no error limits them. */
  isCheck?: boolean
  /** A lower limit on the steps, for a run that must end soon. */
  mostSteps?: number
  /** Sees each step's end, and may recombine the components there. */
  afterStep?(t: number, stepper: Stepper): void
  progress?: Progress
}

/** As a share of the span. */
const RESOLVED_FROM = 1e-8
/** A step shorter than this share of its offset hardly moves the time. */
const TIME_RESOLUTION = 1e-14
const MOST_FORCED_STEPS = 200
/** A run that hardly moves while its iteration fails this often is caught on a switch in the state. */
const STALL_FAILURES = 300

class Integration {
  private readonly span: number
  private readonly ladder: Ladder
  private readonly stepper: Stepper
  private readonly curve: Curve
  private readonly lowestOrder: number
  private readonly mostSteps: number
  private readonly warnings: string[] = []
  private readonly positions: Position[]
  private readonly longestStep: number
  private proposal: number

  constructor(
    private readonly problem: Problem,
    private readonly options: IntegrationOptions,
  ) {
    const { clock, start, end, kernels } = problem
    const modes = modesFor(options.tolerance)
    this.span = clock.reading(end) - clock.reading(start)
    this.lowestOrder = kernels.reduce((q, kernel) => Math.min(q, kernel.q), 1)
    this.positions = problem.segments().map((segment) => this.startOf(segment))
    const shortest = this.positions.reduce(
      (step, position) => Math.min(step, this.floorAt(position)),
      this.span * TIME_RESOLUTION,
    )
    this.ladder = ladderFor(modes)
    const tolerances = new Float64Array(problem.size).fill(options.tolerance)
    if (options.loose) tolerances.fill(options.loose.tolerance, options.loose.from)
    this.stepper = new Stepper(problem, tolerances, modes, this.span, shortest)
    this.curve = new Curve(problem.initial, start, clock)
    this.mostSteps = Math.min(
      options.mostSteps ?? MAX_ADAPTIVE_STEPS,
      Math.floor(MAX_STORED_VALUES / (problem.size * TERMS)),
    )
    this.longestStep = this.span / (options.isCheck ? 7 : 4)
    this.proposal = this.span / (options.isCheck ? 500 : 64)
  }

  run(): Trajectory {
    const { curve, problem, warnings } = this
    let failure: Failure | undefined
    for (const [k, position] of this.positions.entries()) {
      failure = this.open(position, this.positions[k - 1]?.segment) ?? this.march(position)
      if (failure) break
    }
    const nodes = curve.nodes(failure?.time ?? problem.end)
    return { nodes, stateAt: (t, out) => curve.stateAt(t, out), steps: curve.stepCount, warnings, failure }
  }

  private startOf(segment: Segment): Position {
    const { clock } = this.problem
    const origin = clock.reading(segment.start)
    const length = clock.reading(segment.end) - origin
    const instant = Math.max(RESOLVED_FROM * this.span, 1e-7 * Math.abs(origin))
    let resolvedFrom = this.options.onlyWanted ? length / 16 : Math.min(instant, 1e-3 * length)
    for (const t of this.options.wanted ?? []) {
      const offset = clock.reading(t) - origin
      if (offset > 0) resolvedFrom = Math.min(resolvedFrom, offset)
    }
    return { segment, origin, offset: 0, resolvedFrom }
  }

  /** A step this short is taken whatever its error, which is too small a part of the integral to matter later. */
  private floorAt({ offset, resolvedFrom }: Position): number {
    return Math.max(
      1e-3 * this.options.tolerance * resolvedFrom,
      TIME_RESOLUTION * offset,
      2 * SHORTEST_STEP * this.span,
    )
  }

  /** Makes the jump with which `cf` and `abc` open a segment. */
  private open({ segment, resolvedFrom }: Position, previous?: Segment): Failure | undefined {
    const { problem, stepper } = this
    const opening = previous
      ? jumpAtSwitch(problem, previous.last, segment.first, stepper.state)
      : jumpAtStart(problem, segment.first)
    if (!opening) return failureAt(segment.start, 'no-jump')
    if (!previous) this.warnings.push(...jumpWarning(problem, opening))
    stepper.state.set(opening)
    stepper.forgetShape()
    this.curve.open(segment, opening, resolvedFrom)
    return undefined
  }

  private march(position: Position): Failure | undefined {
    const { stepper, curve, span } = this
    const { clock } = this.problem
    const { segment, origin } = position
    const stops = [...segment.landmarks, segment.end].map((t) => clock.reading(t) - origin)
    let lostDigits = 0
    let forcedSteps = 0
    let rejected: { step: number; error: number } | undefined
    let stall = { failures: 0, offset: 0, steps: curve.stepCount }
    let lastRung: Rung | undefined

    for (const stop of stops) {
      while (stop - position.offset > TIME_RESOLUTION * stop) {
        const floor = this.floorAt(position)
        const remaining = stop - position.offset
        const rung = this.rungFor(Math.max(this.proposal, floor), remaining, lastRung)
        const step = rung.size * span
        const outcome = stepper.attempt(position, rung)
        // On the verge of overflow the estimate itself can be NaN.
        const error = outcome === 'converged' && stepper.error >= 0 ? stepper.error : Infinity

        if (error === Infinity && ++stall.failures === STALL_FAILURES) {
          const isStruggling = curve.stepCount - stall.steps < 10 * STALL_FAILURES
          if (isStruggling && position.offset - stall.offset < 0.01 * position.offset)
            return this.diagnose(position, outcome)
          stall = { failures: 0, offset: position.offset, steps: curve.stepCount }
        }
        if (!(error <= 1) && this.proposal > floor) {
          this.proposal = step * this.shrinkage(position, step, error, rejected)
          rejected = { step, error }
          continue
        }
        forcedSteps = error <= 1 ? Math.max(0, forcedSteps - 1) : forcedSteps + 4
        const isOpening = position.offset < position.resolvedFrom
        if (
          error === Infinity ||
          (error > 1 && !isOpening && (forcedSteps > 4 * MOST_FORCED_STEPS || !stepper.isHarmless(rung)))
        ) {
          return this.diagnose(position, outcome)
        }

        curve.add(position.offset, step, stepper.coefficients)
        stepper.accept(rung)
        // Near a t^q start the error depends on h/t alone, so the step may grow with the offset.
        const grading = position.offset > 0 ? (1 + step / position.offset) ** 0.8 : 1
        const growth = Math.min(rejected ? 1 : 5, 0.87 * Math.max(error, 1e-9) ** (-1 / STAGES) * grading)
        this.proposal = Math.min(step * growth, this.longestStep)
        rejected = undefined
        lastRung = rung
        // Compensated summation: equal steps would add up their rounding errors.
        const moved = position.offset + (step - lostDigits)
        lostDigits = moved - position.offset - (step - lostDigits)
        position.offset = moved
        this.options.afterStep?.(clock.time(origin + moved), stepper)

        if (curve.stepCount % 32 === 0)
          this.options.progress?.((origin + moved - clock.reading(this.problem.start)) / span)
        if (curve.stepCount >= this.mostSteps) return failureAt(clock.time(origin + moved), 'too-many-steps')
      }
    }
    return undefined
  }

  private rungFor(proposal: number, remaining: number, last: Rung | undefined): Rung {
    const { ladder, span } = this
    if (remaining <= proposal) return ladder.exactly(remaining / span)
    const wanted = Math.min(proposal, remaining < 1.3 * proposal ? 0.6 * remaining : proposal) / span
    const staysOn =
      last && this.stepper.stages.prefersSameStep && wanted >= last.size && wanted < 1.8 * last.size
    return staysOn ? last : ladder.below(wanted)
  }

  /** A step's error goes like h^8, but that of a segment's first step like a power that two tries reveal. */
  private shrinkage(
    position: Position,
    step: number,
    error: number,
    earlier?: { step: number; error: number },
  ): number {
    if (!(error < Infinity)) return position.offset === 0 ? 0.03 : 0.3
    if (position.offset > 0 || !earlier || earlier.error === Infinity)
      return Math.max(0.1, 0.8 * error ** (-1 / STAGES))
    const power = Math.log(earlier.error / error) / Math.log(earlier.step / step)
    return Math.max(1e-4, (0.3 / error) ** (1 / Math.min(STAGES, Math.max(this.lowestOrder, power))))
  }

  private diagnose({ origin, offset }: Position, outcome: StageOutcome): Failure {
    const { clock, size, kernels } = this.problem
    const time = clock.time(origin + offset)
    const earlier = new Float64Array(size)
    this.curve.stateAt(clock.time(origin + offset * (1 - 1e-6)), earlier)
    const { state } = this.stepper
    const isGrowing = (value: number, i: number): boolean => Math.abs(value) > 1.3 * Math.abs(earlier[i]) + 1
    if (maxNorm(state) > 1e100 || state.some(isGrowing)) return failureAt(time, 'blow-up')
    if (outcome === 'undefined') return failureAt(time, 'undefined')
    return failureAt(time, kernels.some(({ c }) => c > 0) ? 'fold' : 'no-convergence')
  }
}

/** Solves to a local tolerance, by adaptive collocation. */
export function integrate(problem: Problem, options: IntegrationOptions): Trajectory {
  return new Integration(problem, options).run()
}
