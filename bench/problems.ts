import cases from '../test/cases/public.json'

export const PROBLEM_NAMES = ['relaxation', 'diethelm', 'brusselator', 'stiff-pair'] as const
export type ProblemName = (typeof PROBLEM_NAMES)[number]

export interface Problem {
  name: ProblemName
  text: string
  end: number
  /** Each unknown at the end, in the order of the equations. */
  reference: number[]
}

export const PROBLEMS = PROBLEM_NAMES.map((name): Problem => {
  const [{ model, expect }] = cases.filter(({ id }) => id === name)
  return {
    name,
    // With its `exact` lines a run would also evaluate them at every node.
    text: model.replace(/\nexact .*/g, ''),
    end: expect[0].t,
    reference: expect.map(({ value }) => value),
  }
})

export const lorenzUntil = (end: number): string => `D^0.995 x = 10 (y - x)
D^0.995 y = x (28 - z) - y
D^0.995 z = x y - 8/3 z
x(0) = -8
y(0) = 8
z(0) = 27
t in [0, ${end}]`
