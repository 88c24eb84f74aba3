const PATHS = {
  left: 'M10 4 6 8l4 4',
  right: 'm6 4 4 4-4 4',
  down: 'm4 6 4 4 4-4',
  close: 'm4 4 8 8m0-8-8 8',
  copy: 'M6 6h7v7H6zM3 10V3h7',
  trash: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  expand: 'M5 6l3-3 3 3M5 10l3 3 3-3',
  collapse: 'M5 3l3 3 3-3M5 13l3-3 3 3',
  file: 'M4 2h5l3 3v9H4zM9 2v3h3',
  sliders: 'M2 5h7m3 0h2M2 11h2m3 0h7M9 3.5h3v3H9zM4 9.5h3v3H4z',
  theme: 'M13 9.5A5.5 5.5 0 1 1 6.5 3 4.5 4.5 0 0 0 13 9.5z',
}

export function Icon({name}: {name: keyof typeof PATHS}) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  )
}

interface Props {
  icon: keyof typeof PATHS
  label: string
  disabled?: boolean
  onClick: () => unknown
}

export function IconButton({icon, label, ...rest}: Props) {
  return (
    <button type="button" class="quiet square" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  )
}
