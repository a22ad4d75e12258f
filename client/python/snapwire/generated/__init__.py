"""What `npm run generate` makes from the tables of protocol/."""
