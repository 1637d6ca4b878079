import { describeCases } from '../support/cases'

describeCases('midpoint')
describeCases('epidemic')
