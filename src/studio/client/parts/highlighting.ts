import {HighlightStyle, syntaxHighlighting} from '@codemirror/language'
import {tags} from '@lezer/highlight'

const colour = (name: string) => `var(--${name})`

/** The colours are the page's, so they follow light and dark. */
export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    {tag: [tags.tagName, tags.propertyName], color: colour('code-name')},
    {tag: [tags.attributeName, tags.keyword], color: colour('code-key')},
    {tag: [tags.attributeValue, tags.string, tags.regexp], color: colour('code-text')},
    {tag: [tags.number, tags.bool, tags.null, tags.character], color: colour('code-number')},
    {tag: [tags.angleBracket, tags.comment, tags.processingInstruction, tags.documentMeta], color: colour('muted')},
  ]),
)
