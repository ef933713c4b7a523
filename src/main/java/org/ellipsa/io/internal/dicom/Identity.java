package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.ellipsa.io.internal.text.Checksum;

/**
 * Whose a file is, as tokens that can only be compared. They are hashed with a salt that lasts as
 * long as the process, so that no name or ID can be guessed from one.
 *
 * @param patient stands for the name, the ID and the date of birth
 * @param study stands for those and the study's UID
 * @param description the series' description, without the name and ID that some sites type into it
 */
record Identity(String patient, String study, String description) {
  private static final String SALT = UUID.randomUUID().toString();
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** A mere initial would match most descriptions. */
  private static final int SHORTEST_WORD = 2;

  /** Takes all that may name the patient out of a file's attributes. */
  static Identity takenFrom(DataSet data) {
    boolean unicode = data.text(Tag.CHARACTER_SET).contains("192");
    String name = decoded(data.take(Tag.PATIENT_NAME), unicode);
    String id = decoded(data.take(Tag.PATIENT_ID), unicode);
    String description = decoded(data.take(Tag.SERIES_DESCRIPTION), unicode);
    String spelling = BETWEEN_WORDS.matcher(name).replaceAll("").toUpperCase(Locale.ROOT);
    String patient = token(spelling + "\n" + id + "\n" + data.take(Tag.PATIENT_BIRTH_DATE));
    return new Identity(
        patient, token(patient + data.take(Tag.STUDY_UID)), without(name + " " + id, description));
  }

  private static String decoded(String bytes, boolean unicode) {
    return unicode ? new String(bytes.getBytes(ISO_8859_1), UTF_8) : bytes;
  }

  private static String without(String names, String description) {
    List<String> words =
        BETWEEN_WORDS
            .splitAsStream(names)
            .filter(word -> word.length() >= SHORTEST_WORD)
            .sorted(Comparator.reverseOrder())
            .toList();
    String rest = description;
    for (String word : words) {
      rest = rest.replaceAll("(?iu)" + Pattern.quote(word), "…");
    }
    return rest.replaceAll("\\p{C}", "?");
  }

  private static String token(String text) {
    MessageDigest digest = Checksum.start();
    digest.update((SALT + text).getBytes(UTF_8));
    return Checksum.finish(digest);
  }
}
