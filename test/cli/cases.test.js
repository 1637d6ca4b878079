import { describeCases } from '../support/cases'

describeCases('public')
describeCases('pitfalls')
