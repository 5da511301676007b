- id: mexpr-check
  name: mexpr check
  description: Fails on a mistake or a failed assertion in a calculation sheet.
  entry: mexpr check
  language: python
  files: \.mexpr$
- id: mexpr-fmt
  name: mexpr fmt
  description: Evens out the spacing in calculation sheets.
  entry: mexpr fmt
  language: python
  files: \.mexpr$
- id: mexpr-annotate
  name: mexpr annotate
  description: Updates the results written as comments, in calculation sheets and in Markdown.
  entry: mexpr annotate
  args: [--only-stale]
  language: python
  files: \.(mexpr|md|markdown)$
