import { describeCases } from '../support/cases'

describeCases('pde-stepping')
describeCases('pde-grids')
