// Emotion and styled-components. What they make gives its props to styles, and following that finds no default.

export default $$use();
