package org.ellipsa.io.internal.mif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.ImageReader;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** Reads MRtrix's .mif, .mif.gz and .mih. */
public final class MifReader implements ImageReader {
  private static final Set<String> STORAGE_KEYS =
      Set.of("dim", "vox", "layout", "datatype", "transform", "scaling", "file");
  private static final Pattern FILE = Pattern.compile("(.+?)(?:\\s+(\\d{1,18}))?");

  private final ByteSource source;
  private final TextHeader text;
  private final List<Axis> axes;
  private final MifHeader header;

  public MifReader(ByteSource source) throws IOException {
    this.source = source;
    this.text = TextHeader.read(source, "END");
    this.axes = axes(text);
    this.header = parse(text, axes);
  }

  /** One axis of the header: the rank 0 is the fastest, and −0 is stored backwards. */
  record Axis(int index, double size, double rank, boolean backwards) {}

  public static boolean recognises(byte[] start) {
    return new String(start, ISO_8859_1).startsWith("mrtrix image");
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public @Nullable Path dataFile() throws FileException {
    String name = file(text).group(1);
    return name.equals(".") ? null : text.sibling("file", name);
  }

  @Override
  public VoxelData samples(Progress progress) throws IOException {
    String start = file(text).group(2);
    long offset = start == null ? 0 : Long.parseLong(start);
    Path data = dataFile();
    VoxelData samples;
    if (data == null) {
      source.skip(offset - source.position());
      samples = samples(source, progress);
    } else {
      try (ByteSource detached = ByteSource.plain(data)) {
        detached.skip(offset);
        samples = samples(detached, progress);
      } catch (IOException e) {
        throw FileErrors.reading(data, e);
      }
    }
    boolean backwards = axes.stream().anyMatch(axis -> axis.index >= 3 && axis.backwards);
    return backwards ? samples.reversed() : samples;
  }

  private static Matcher file(TextHeader text) throws FileException {
    Matcher file = FILE.matcher(text.text("file"));
    if (text.all("file").size() != 1 || !file.matches()) {
      throw text.invalid("file");
    }
    return file;
  }

  /** MRtrix stores masks as bits, the first voxel in the highest. */
  private VoxelData samples(ByteSource source, Progress progress) throws IOException {
    Storage storage = header.storage();
    if (!text.text("datatype").equalsIgnoreCase("bit")) {
      return source.samples(storage, progress);
    }
    if (storage.volumes() > 1) {
      throw new FileException(text.file(), "holds several masks; give a single one.");
    }
    HeaderLimits.checkMemory(text.file(), storage);
    byte[] bits = source.read((storage.voxels() + 7) / 8);
    float[] mask = new float[storage.voxels()];
    for (int voxel = 0; voxel < mask.length; voxel++) {
      mask[voxel] = (bits[voxel / 8] >> (7 - voxel % 8)) & 1;
    }
    return new VoxelData(new float[][] {mask});
  }

  /** The three spatial axes and that of the values, if there is one, the fastest first. */
  private static List<Axis> axes(TextHeader text) throws FileException {
    List<String> layout = TextHeader.words(text.text("layout"));
    double[] ranks = text.numbers("layout", layout.size());
    double[] sizes = text.numbers("dim", layout.size());
    List<Axis> axes = new ArrayList<>();
    for (int i = 0; i < Math.max(3, sizes.length); i++) {
      if (i >= sizes.length) {
        axes.add(new Axis(i, 1, i, false));
      } else if (i < 3 || sizes[i] != 1) {
        axes.add(new Axis(i, sizes[i], Math.abs(ranks[i]), layout.get(i).startsWith("-")));
      }
    }
    if (axes.size() > 4) {
      throw new FileException(text.file(), "has more than four axes; export a 4-D image.");
    }
    axes.sort(Comparator.comparingDouble(Axis::rank));
    return axes;
  }

  private static MifHeader parse(TextHeader text, List<Axis> axes) throws FileException {
    List<Axis> spatial = axes.stream().filter(axis -> axis.index < 3).toList();
    Grid grid = grid(text, spatial);
    int valueAxis = 0;
    while (valueAxis < axes.size() && axes.get(valueAxis).index < 3) {
      valueAxis++;
    }
    String type = text.text("datatype").toUpperCase(Locale.ROOT);
    double[] scaling =
        text.text("scaling").isEmpty() ? new double[] {0, 1} : text.numbers("scaling", 2);
    Storage storage =
        new Storage(
            type(text, type.replaceFirst("[LB]E$", "")),
            type.endsWith("BE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            grid.voxelCount(),
            axes.size() == 3 ? 1 : HeaderLimits.volumes(text.file(), axes.get(valueAxis).size),
            Storage.run(grid, valueAxis),
            scaling[1],
            scaling[0]);
    return new MifHeader(
        grid,
        storage,
        text.lines().stream().filter(line -> !STORAGE_KEYS.contains(TextHeader.key(line))).toList(),
        text.all("dw_scheme"),
        MifProtocol.of(text, spatial));
  }

  private static Grid grid(TextHeader text, List<Axis> stored) throws FileException {
    double[] spacings = text.numbers("vox", TextHeader.words(text.text("vox")).size());
    List<String> rows = text.all("transform");
    String firstRows = String.join(",", rows.subList(0, Math.min(3, rows.size())));
    double[] transform =
        rows.isEmpty()
            ? new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}
            : text.numbers("transform", TextHeader.words(firstRows), 12);
    double[] affine = {0, 0, 0, transform[3], 0, 0, 0, transform[7], 0, 0, 0, transform[11]};
    long[] sizes = new long[3];
    for (int column = 0; column < 3; column++) {
      Axis axis = stored.get(column);
      sizes[column] = (long) axis.size;
      double spacing = axis.index < spacings.length ? spacings[axis.index] : 1;
      for (int row = 0; row < 3; row++) {
        double step = transform[4 * row + axis.index] * spacing;
        affine[4 * row + column] = axis.backwards ? -step : step;
        affine[4 * row + 3] += axis.backwards ? step * (axis.size - 1) : 0;
      }
    }
    return HeaderLimits.grid(text.file(), sizes, affine);
  }

  private static SampleType type(TextHeader text, String name) throws FileException {
    for (SampleType type : SampleType.values()) {
      if (type.name().equals(name.equals("BIT") ? "UINT8" : name)) {
        return type;
      }
    }
    throw text.invalid("datatype");
  }
}
