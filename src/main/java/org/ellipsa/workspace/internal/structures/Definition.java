package org.ellipsa.workspace.internal.structures;

/** What decides where a structure lies. */
public sealed interface Definition permits DrawnRegion, BundleRecipe, ImportedBundle {}
