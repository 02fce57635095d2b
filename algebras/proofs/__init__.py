"""Proofs that can be checked: certificates, operator identities and counterexamples."""
