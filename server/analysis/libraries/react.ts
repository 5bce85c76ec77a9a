/** What a component is declared to return, in React, Preact and Vue. */
export const ELEMENT_TYPE = /\b(JSX\.Element|React(Element|Node)|VNode|ComponentChild(ren)?)\b/;
export const COMPONENT_BASE_CLASS = /^(Pure)?Component$/;
/** The member of a component that lists its props for checks at run time. */
export const PROP_TYPES = "propTypes";
/** A guess by spelling, which is safe because it only makes a hover give up early: `styled.div` or `styled(Button)`. */
export const STYLED_FACTORY = /^styled[(.<]/;
