package org.ellipsa.report.internal.pdf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.util.Matrix;

/**
 * Text without glyphs, as under a scanned page, so that what is drawn as outlines can still be
 * searched and copied. Each run has a Type 3 font whose codes map to its characters.
 */
final class HiddenText {
  /** One byte codes them, and a CMap lists a hundred at a time. */
  private static final int MOST_CHARACTERS = 100;

  private static final int EM = 1000;

  private HiddenText() {}

  /** Spreads characters, given from left to right, evenly over a width. */
  static void show(
      PDDocument document,
      PDPageContentStream page,
      int[] characters,
      float x,
      float y,
      float width,
      float size)
      throws IOException {
    float advance = width / characters.length;
    for (int from = 0; from < characters.length; from += MOST_CHARACTERS) {
      int[] part =
          Arrays.copyOfRange(characters, from, Math.min(characters.length, from + MOST_CHARACTERS));
      page.beginText();
      page.setFont(font(document, part), size);
      page.setTextMatrix(
          new Matrix(Math.max(0.01f, advance / size), 0, 0, 1, x + from * advance, y));
      showCodes(page, part.length);
      page.endText();
    }
  }

  @SuppressWarnings("deprecation") // PDFBox cannot encode text for a Type 3 font
  private static void showCodes(PDPageContentStream page, int count) throws IOException {
    page.appendRawCommands(
        IntStream.rangeClosed(1, count)
            .mapToObj(HiddenText::code)
            .collect(Collectors.joining("", "<", "> Tj\n")));
  }

  private static PDType3Font font(PDDocument document, int[] characters) throws IOException {
    StringBuilder map =
        new StringBuilder(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Hidden def /CMapType 2 def\n");
    map.append("1 begincodespacerange <00> <ff> endcodespacerange\n")
        .append(characters.length)
        .append(" beginbfchar\n");
    COSArray names = new COSArray(List.of(COSInteger.ONE));
    COSArray widths = new COSArray();
    COSDictionary glyphs = new COSDictionary();
    glyphs.setItem("blank", stream(document, EM + " 0 d0"));
    for (int i = 0; i < characters.length; i++) {
      map.append('<').append(code(i + 1)).append("> <");
      Character.toString(characters[i])
          .chars()
          .forEach(unit -> map.append(HexFormat.of().toHexDigits((char) unit)));
      map.append(">\n");
      names.add(COSName.getPDFName("blank"));
      widths.add(COSInteger.get(EM));
    }
    map.append("endbfchar endcmap CMapName currentdict /CMap defineresource pop end end");
    COSDictionary encoding = new COSDictionary();
    encoding.setItem(COSName.DIFFERENCES, names);
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE3);
    font.setItem(COSName.FONT_BBOX, COSArray.ofCOSIntegers(List.of(0, -EM / 5, EM, EM * 4 / 5)));
    font.setItem(COSName.FONT_MATRIX, Matrix.getScaleInstance(1f / EM, 1f / EM).toCOSArray());
    font.setItem(COSName.CHAR_PROCS, glyphs);
    font.setItem(COSName.ENCODING, encoding);
    font.setInt(COSName.FIRST_CHAR, 1);
    font.setInt(COSName.LAST_CHAR, characters.length);
    font.setItem(COSName.WIDTHS, widths);
    font.setItem(COSName.TO_UNICODE, stream(document, map.toString()));
    return new PDType3Font(font);
  }

  private static COSStream stream(PDDocument document, String text) throws IOException {
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = stream.createOutputStream()) {
      out.write(text.getBytes(US_ASCII));
    }
    return stream;
  }

  private static String code(int number) {
    return HexFormat.of().toHexDigits((byte) number);
  }
}
