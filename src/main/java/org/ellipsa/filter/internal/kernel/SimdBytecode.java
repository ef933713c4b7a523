package org.ellipsa.filter.internal.kernel;

import java.lang.invoke.MethodHandles;
import org.ellipsa.filter.internal.formula.Expr.Operation;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of one loop over {@link Segments}, with a variable for each vector. */
final class SimdBytecode {
  /** A finished loop. */
  interface Pass {
    /** Computes the segments whose entries lie between two positions of a table. */
    void run(float[] scratch, float[][] planes, int[] table, int from, int to);
  }

  private static final String API = "jdk/incubator/vector/";
  private static final String OWNER = API + "FloatVector";
  private static final String FLOATS = "L" + OWNER + ";";
  private static final String VECTOR = "L" + API + "Vector;";
  private static final String SPECIES = "L" + API + "VectorSpecies;";
  private static final String MASK = "L" + API + "VectorMask;";

  // The local variables: the arguments of Pass.run, then the segment's place in a scratch row.
  private static final int SCRATCH = 1;
  private static final int PLANES = 2;
  private static final int TABLE = 3;
  private static final int FROM = 4;
  private static final int TO = 5;
  private static final int COLUMN = 6;

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Label top = new Label();
  private final Label end = new Label();
  private final MethodVisitor code;
  private int variables = COLUMN + 1;

  SimdBytecode() {
    String[] interfaces = {Type.getInternalName(Pass.class)};
    String name = Type.getInternalName(SimdBytecode.class) + "Pass";
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);

    code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([F[[F[III)V", null, null);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, COLUMN);
    code.visitLabel(top);
    code.visitFrame(Opcodes.F_APPEND, 1, new Object[] {Opcodes.INTEGER}, 0, null);
    code.visitVarInsn(Opcodes.ILOAD, FROM);
    code.visitVarInsn(Opcodes.ILOAD, TO);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
  }

  /** Loads from {@code planes[plane]} at {@code table[from + entry]}; returns the variable. */
  int loadPlane(int plane, int entry) {
    species();
    push(PLANES);
    code.visitLdcInsn(plane);
    code.visitInsn(Opcodes.AALOAD);
    tableEntry(entry);
    return load();
  }

  /** Loads from {@code scratch} at {@code offset}; returns the variable. */
  int loadUniform(int offset) {
    species();
    push(SCRATCH);
    code.visitLdcInsn(offset);
    return load();
  }

  /** Loads from {@code scratch} at {@code column + offset}; returns the variable. */
  int loadRow(int offset) {
    species();
    push(SCRATCH);
    sum(COLUMN, offset);
    return load();
  }

  /** Stores into {@code scratch} at {@code column + offset}. */
  void storeRow(int variable, int offset) {
    push(variable);
    push(SCRATCH);
    sum(COLUMN, offset);
    call("intoArray", "([FI)V");
  }

  /** Stores into {@code scratch} at {@code offset} plus the segment's place in its tile. */
  void storeResult(int variable, int offset) {
    push(variable);
    push(SCRATCH);
    tableEntry(Segments.PLACE);
    code.visitLdcInsn(offset);
    code.visitInsn(Opcodes.IADD);
    call("intoArray", "([FI)V");
  }

  void push(int variable) {
    code.visitVarInsn(Opcodes.ALOAD, variable);
  }

  /** Applies an operation to the operands that were pushed; returns the result's variable. */
  int apply(Operation operation) {
    switch (operation) {
      case ADD -> binary("add");
      case SUBTRACT -> binary("sub");
      case MULTIPLY -> binary("mul");
      case DIVIDE -> binary("div");
      case MIN -> binary("min");
      case MAX -> binary("max");
      case SQRT -> call("sqrt", "()" + FLOATS);
      case ABS -> call("abs", "()" + FLOATS);
      case SIGN -> sign();
      case LEAF -> throw new IllegalArgumentException("A leaf is loaded, not computed.");
    }
    return keep();
  }

  Pass finish() {
    code.visitIincInsn(FROM, Segments.ENTRIES);
    code.visitIincInsn(COLUMN, SimdSupport.LANES);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(end);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    try {
      Class<?> made =
          MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true).lookupClass();
      return (Pass) made.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A generated loop did not load.", e);
    }
  }

  /** {@code broadcast(1).blend(broadcast(-1), x.lt(broadcast(0)))}. */
  private void sign() {
    int x = keep();
    broadcast(1);
    broadcast(-1);
    push(x);
    broadcast(0);
    call("lt", "(" + VECTOR + ")" + MASK);
    call("blend", "(" + VECTOR + MASK + ")" + FLOATS);
  }

  private void broadcast(float value) {
    species();
    code.visitLdcInsn(value);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, OWNER, "broadcast", "(" + SPECIES + "F)" + FLOATS, false);
  }

  private int load() {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, OWNER, "fromArray", "(" + SPECIES + "[FI)" + FLOATS, false);
    return keep();
  }

  private int keep() {
    code.visitVarInsn(Opcodes.ASTORE, variables);
    return variables++;
  }

  private void species() {
    code.visitFieldInsn(Opcodes.GETSTATIC, OWNER, "SPECIES_PREFERRED", SPECIES);
  }

  private void tableEntry(int entry) {
    push(TABLE);
    sum(FROM, entry);
    code.visitInsn(Opcodes.IALOAD);
  }

  private void sum(int variable, int constant) {
    code.visitVarInsn(Opcodes.ILOAD, variable);
    code.visitLdcInsn(constant);
    code.visitInsn(Opcodes.IADD);
  }

  private void binary(String method) {
    call(method, "(" + VECTOR + ")" + FLOATS);
  }

  private void call(String method, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OWNER, method, descriptor, false);
  }
}
