package org.ellipsa.filter.internal.kernel;

import org.ellipsa.internal.fault.Faults;

/** The incubating Vector API, which a JVM may or may not have. */
final class SimdSupport {
  private static final String NAME = "jdk.incubator.vector";

  /** The floats in one SIMD register, or 0 without the module; the fault log then says why. */
  static final int LANES = lanes();

  private SimdSupport() {}

  private static int lanes() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        // The launcher allows this call. Unlike --add-modules, it prints no warning on every start
        // and costs nothing until a kernel needs it.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      Object species = Class.forName(NAME + ".FloatVector").getField("SPECIES_PREFERRED").get(null);
      return (Integer) Class.forName(NAME + ".VectorSpecies").getMethod("length").invoke(species);
    } catch (ReflectiveOperationException | LinkageError absent) {
      Faults.note("loading the Vector API, so the filters stay on their slower loops", absent);
      return 0;
    }
  }
}
