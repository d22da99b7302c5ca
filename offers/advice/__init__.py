"""From a comparison to a decision. Every figure here is the one engine, asked again."""
