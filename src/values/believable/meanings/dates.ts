import type {DateMeaning} from '../meaning.ts'

export const DATES = {
  birth_date: {topic: 'person', days: [-70 * 365, -20 * 365]},
  start_date: {days: [-45, -31], hours: [8, 11]},
  issue_date: {days: [-30, -15], hours: [8, 11]},
  change_date: {days: [-14, -1], hours: [12, 14]},
  end_date: {days: [0, 14], hours: [15, 18]},
  due_date: {days: [15, 45], hours: [15, 18]},
  expiry_date: {days: [180, 900], hours: [15, 18]},
  // These two share their day instead.
  departure_date: {topic: 'line', days: [1, 45], hours: [6, 11]},
  arrival_date: {topic: 'line', days: [1, 45], hours: [13, 21]},
  recent_date: {days: [-60, -1]},
} satisfies Record<string, DateMeaning>
