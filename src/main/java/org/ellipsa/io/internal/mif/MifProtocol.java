package org.ellipsa.io.internal.mif;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.io.internal.text.NumberTable;

/** How a series was read out, which MRtrix states once or, in pe_scheme, for each image. */
final class MifProtocol {
  private MifProtocol() {}

  /** The header names its own axes; the grid has them as they are stored. */
  static Protocol of(TextHeader text, List<MifReader.Axis> stored) {
    Set<PhaseEncoding> named = new HashSet<>();
    Set<Double> readouts = new HashSet<>();
    PhaseEncoding.parse(text.text("phaseencodingdirection")).ifPresent(named::add);
    NumberTable.parse(text.text("totalreadouttime")).ifPresent(readouts::add);
    for (String row : text.all("pe_scheme")) {
      List<String> words = TextHeader.words(row);
      for (int axis = 0; axis < Math.min(3, words.size()); axis++) {
        int sign = (int) Math.signum(NumberTable.parse(words.get(axis)).orElse(0));
        if (sign != 0) {
          named.add(new PhaseEncoding(axis, sign));
        }
      }
      words.stream()
          .skip(3)
          .limit(1)
          .forEach(word -> NumberTable.parse(word).ifPresent(readouts::add));
    }
    Protocol protocol =
        Protocol.UNKNOWN
            .withReadoutTime(readouts.size() == 1 ? readouts.iterator().next() : Double.NaN)
            .withEchoTime(NumberTable.parse(text.text("echotime")).orElse(Double.NaN));
    for (int axis = 0; axis < 3; axis++) {
      MifReader.Axis own = stored.get(axis);
      if (!named.isEmpty() && named.stream().allMatch(phase -> phase.axis() == own.index())) {
        // Both polarities in one file cancel.
        int sign = named.stream().mapToInt(PhaseEncoding::sign).sum();
        return protocol.withPhaseEncoding(new PhaseEncoding(axis, own.backwards() ? -sign : sign));
      }
    }
    return protocol;
  }
}
