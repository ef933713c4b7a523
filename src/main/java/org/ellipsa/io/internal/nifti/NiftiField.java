package org.ellipsa.io.internal.nifti;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.ellipsa.io.internal.image.SampleType.FLOAT32;
import static org.ellipsa.io.internal.image.SampleType.FLOAT64;
import static org.ellipsa.io.internal.image.SampleType.INT16;
import static org.ellipsa.io.internal.image.SampleType.INT32;
import static org.ellipsa.io.internal.image.SampleType.INT64;
import static org.ellipsa.io.internal.image.SampleType.UINT8;

import java.nio.ByteBuffer;
import org.ellipsa.io.internal.image.SampleType;

/** The header fields in use, with their place and type in NIfTI-1 and then in NIfTI-2. */
enum NiftiField {
  DIM(40, INT16, 16, INT64),
  INTENT_P(56, FLOAT32, 80, FLOAT64),
  INTENT_CODE(68, INT16, 504, INT32),
  DATATYPE(70, INT16, 12, INT16),
  BITPIX(72, INT16, 14, INT16),
  PIXDIM(76, FLOAT32, 104, FLOAT64),
  VOX_OFFSET(108, FLOAT32, 168, INT64),
  /** scl_slope and scl_inter. */
  SCALING(112, FLOAT32, 176, FLOAT64),
  XYZT_UNITS(123, UINT8, 500, INT32),
  DESCRIP(148, UINT8, 240, UINT8),
  /** qform_code and sform_code. */
  FORM_CODES(252, INT16, 344, INT32),
  /** quatern_b, c, d and qoffset_x, y, z. */
  QFORM(256, FLOAT32, 352, FLOAT64),
  SFORM(280, FLOAT32, 400, FLOAT64),
  MAGIC(344, UINT8, 4, UINT8);

  static final int NIFTI1_SIZE = 348;
  static final int NIFTI2_SIZE = 540;

  private final int offset1;
  private final SampleType type1;
  private final int offset2;
  private final SampleType type2;

  NiftiField(int offset1, SampleType type1, int offset2, SampleType type2) {
    this.offset1 = offset1;
    this.type1 = type1;
    this.offset2 = offset2;
    this.type2 = type2;
  }

  double get(ByteBuffer header, int index) {
    return type(header).get(view(header), index);
  }

  double[] getAll(ByteBuffer header, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = get(header, i);
    }
    return values;
  }

  /** The ASCII text up to the first zero. */
  String text(ByteBuffer header, int length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length && get(header, i) != 0; i++) {
      text.append((char) get(header, i));
    }
    return text.toString();
  }

  void set(ByteBuffer header, double... values) {
    ByteBuffer view = view(header);
    for (double value : values) {
      switch (type(header)) {
        case UINT8 -> view.put((byte) value);
        case INT16 -> view.putShort((short) value);
        case INT32 -> view.putInt((int) value);
        case INT64 -> view.putLong((long) value);
        case FLOAT32 -> view.putFloat((float) value);
        default -> view.putDouble(value);
      }
    }
  }

  void setText(ByteBuffer header, String ascii) {
    view(header).put(ascii.getBytes(ISO_8859_1));
  }

  private SampleType type(ByteBuffer header) {
    return header.getInt(0) == NIFTI1_SIZE ? type1 : type2;
  }

  private ByteBuffer view(ByteBuffer header) {
    int offset = header.getInt(0) == NIFTI1_SIZE ? offset1 : offset2;
    return header.slice(offset, header.capacity() - offset).order(header.order());
  }
}
