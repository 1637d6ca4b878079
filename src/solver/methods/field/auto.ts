import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import type { Progress } from '../../settings'
import { firstMesh, Roughness } from '../../space/adapt'
import { type Coordinates, type Field, pointCount } from '../../space/field'
import { evenlySpaced, Mesh } from '../../space/mesh'
import { placesOf, valuesOver } from '../../space/pointwise'
import { integratePhases } from '../auto/refine'
import type { Course } from '../course'
import { type Distance, distanceBetween, estimateFrom } from '../distance'
import { stretchOf, timed } from '../work'
import { fieldOf, type FieldRun, gridOf, onMeshes } from './on-meshes'

export interface FieldRequest {
  tolerance: number
  audit: boolean
  /** Times and places that will be asked for, besides those that are reported anyway. */
  wanted?: readonly number[]
  places?: readonly (readonly number[] | undefined)[]
  /** The intervals of the reported grid, where the user has chosen them. */
  cells?: number
  progress?: Progress
}

/** By the number of directions. `reported` counts intervals: in time, and the fewest and most in space. */
const SHAPES = [
  { elements: 3, degree: 9, mostPoints: 3000, reported: [100, 100, 400] },
  { elements: 2, degree: 8, mostPoints: 14_000, reported: [40, 48, 96] },
]
const CHECK_DEGREES = 3
/** An element's last coefficient is well above the error that it leaves; the check has the last word. */
const TAIL_ALLOWANCE = 5
const MOST_ROUNDS = 12
/** Refining stops once its runs have taken this many steps, counted at each point. */
const MOST_WORK = 2.5e6
const TIGHTEST_IN_TIME = 1e-12
const LOOSEST_IN_TIME = 3e-4

interface Attempt {
  meshes: Mesh[]
  course: Course
  field: Field
  distance?: Distance
}

class Refinement {
  private readonly shape: (typeof SHAPES)[number]
  private readonly times: Float64Array
  private readonly wanted: number[]
  private work = 0
  private runs = 0

  constructor(
    private readonly phases: readonly BoundModel[],
    private readonly request: FieldRequest,
  ) {
    const [{ start, axes }] = phases
    const ends = phases.map(({ end }) => end)
    this.shape = SHAPES[axes.length - 1]
    this.times = Float64Array.from(
      new Set([...evenlySpaced(start, Math.max(...ends), this.shape.reported[0]), ...ends]),
    ).sort()
    this.wanted = [...this.times, ...(request.wanted ?? [])].filter((t) => t > start)
  }

  /** Cuts the rough elements until none is left, and then checks the result against one of a higher degree. */
  run(): Attempt {
    const { tolerance, audit } = this.request
    let meshes = this.meshesForStart()
    let best: Attempt | undefined
    for (let round = 1, limit = tolerance, failures = 0; ; round++) {
      const coarse = this.attempt(meshes, limit / 3)
      const roughness = this.roughnessOf(coarse)
      const hasRoom = (finer?: Mesh[]): finer is Mesh[] =>
        finer !== undefined &&
        round < MOST_ROUNDS &&
        this.work < MOST_WORK &&
        pointCount(gridOf(finer)) <= this.shape.mostPoints
      // A run that fails may only be too coarse. A true blow-up is rough on every mesh, so it gets few tries.
      if (coarse.course.failure) failures++
      const finer = roughness.refined(TAIL_ALLOWANCE * limit)
      if (hasRoom(finer) && failures < 3) {
        meshes = finer
        continue
      }
      if (coarse.course.failure || (!audit && !finer)) return best ?? coarse

      const checked = this.checked(coarse, limit / 30)
      const [error, bestError] = [checked, best].map((attempt) => attempt?.distance?.mixed ?? Infinity)
      if (best && !(error < bestError / 1.5)) return error < bestError ? checked : best
      best = checked
      if (error <= tolerance || !checked.distance) return best
      // The equation amplifies errors, or they lie in the steps in time.
      limit = Math.min(limit, 2 * roughness.largest) * Math.max(1e-3, tolerance / (4 * error))
      const next = roughness.refined(TAIL_ALLOWANCE * limit) ?? meshes
      if (!hasRoom(next) || finer) return best
      meshes = next
    }
  }

  /** The times and the even grid that are reported: finer where the mesh had to be. */
  reported({ field, meshes }: Attempt): Field {
    const [, fewest, most] = this.shape.reported
    const grid = meshes.map(({ axis, nodes }) => {
      const cells =
        this.request.cells ??
        Math.min(most, fewest * 2 ** Math.max(0, Math.ceil(Math.log2(nodes.length / fewest))))
      return evenlySpaced(axis.start, axis.end, cells)
    })
    return { ...field, grid, nodes: this.times.filter((t) => t <= (field.failure?.time ?? Infinity)) }
  }

  private meshesForStart(): Mesh[] {
    const { phases, shape } = this
    const [{ axes, unknowns, start }] = phases
    let meshes = axes.map((axis) => firstMesh(phases, axis, shape.elements, shape.degree))
    // A jump in the initial values lies on an edge, where it needs no refining but would look rough.
    for (let round = 0; round < 5 && meshes.every(({ branches }) => branches.size === 0); round++) {
      const roughness = new Roughness(meshes)
      const places = placesOf(gridOf(meshes))
      for (const value of unknowns.flatMap(({ initial }) => initial))
        roughness.see(valuesOver(value, places, start))
      const finer = roughness.refined(10 * this.request.tolerance)
      if (!finer || pointCount(gridOf(finer)) > shape.mostPoints / 4) break
      meshes = finer
    }
    return meshes
  }

  private attempt(meshes: Mesh[], inTime: number, isCheck = false): Attempt {
    const { phases, wanted } = this
    // How many runs there will be is unknown, so each takes a share of what is left.
    const progress = stretchOf(this.request.progress, 1 - 0.7 ** this.runs, 1 - 0.7 ** ++this.runs)
    const tolerance = Math.min(Math.max(inTime, TIGHTEST_IN_TIME), LOOSEST_IN_TIME)
    const course = integratePhases(
      phases,
      { tolerance, wanted, onlyWanted: true, isCheck, progress },
      onMeshes({ meshes, form: 'chain' }),
    )
    this.work += course.steps * pointCount(gridOf(meshes))
    return { meshes, course, field: fieldOf(phases[0], course, meshes) }
  }

  private roughnessOf({ meshes, course }: Attempt): Roughness {
    const roughness = new Roughness(meshes)
    const fields = new Float64Array(this.phases[0].unknowns.length * pointCount(gridOf(meshes)))
    for (const t of this.wanted.filter((time) => time <= (course.failure?.time ?? Infinity))) {
      course.valuesAt(t, fields)
      roughness.see(fields)
    }
    return roughness
  }

  /** The finer of two runs is the result, and their distance, in space and in time, bounds its error. */
  private checked(coarse: Attempt, inTime: number): Attempt {
    const meshes = coarse.meshes.map(
      ({ axis, edges, degree, branches }) => new Mesh(axis, edges, degree + CHECK_DEGREES, branches),
    )
    const fine = this.attempt(meshes, inTime, true)
    if (fine.course.failure) return fine
    const grid: Coordinates = this.reported(fine).grid.map((own, axis) =>
      Float64Array.from([...own, ...(this.request.places?.[axis] ?? [])]),
    )
    const comparison = {
      count: this.phases[0].unknowns.length,
      points: pointCount(grid),
      times: this.wanted,
      margin: 1,
    }
    return {
      ...fine,
      distance: distanceBetween(
        { valuesAt: coarse.field.on(grid) },
        { valuesAt: fine.field.on(grid) },
        comparison,
      ),
    }
  }
}

function accuracyWarning(distance: Distance | undefined, tolerance: number): string[] {
  if (!distance || distance.mixed <= 3 * tolerance) return []
  const lost =
    distance.lostFrom === undefined
      ? ''
      : ` No digit can be trusted after t ≈ ${shortNumber(distance.lostFrom, 3)}.`
  return [
    `The error may be ${shortNumber(distance.absolute, 1)}, more than the tolerance ${shortNumber(tolerance)} allows.${lost} ` +
      'The finest grid was not enough: the solution has a shock, a singular corner or a very thin layer, or amplifies small errors.',
  ]
}

/** `auto` for a model with space: spectral elements, refined until the tolerance is met. */
export function solveField(
  phases: readonly BoundModel[],
  request: FieldRequest,
): FieldRun & { distance?: Distance } {
  const refinement = new Refinement(phases, request)
  const [attempt, seconds] = timed(() => refinement.run())
  const { distance, meshes } = attempt
  const field = refinement.reported(attempt)
  return {
    ...field,
    warnings: [...field.warnings, ...accuracyWarning(distance, request.tolerance)],
    error: distance ? estimateFrom(distance, 'self') : {},
    distance,
    seconds,
    cells: meshes.map(({ nodes }) => nodes.length - 1),
  }
}
