package org.ellipsa.scan.internal.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.register.internal.RegistrationNotice;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * A transform, and what the user should know of it.
 *
 * @param transform from the fixed to the moving image, in scanner RAS
 */
public record Aligned(Affine transform, List<Notice> notices) {
  public static final Aligned BY_HEADERS = new Aligned(Affine.IDENTITY, List.of());

  /**
   * Registers two images.
   *
   * @param lenient whether a mismatch is only warned of
   * @throws FileException for another head, a mirror image or no overlap
   */
  public static Aligned register(
      InputImage moving, InputImage fixed, boolean lenient, Workers workers, Progress progress)
      throws FileException {
    RigidRegistration found =
        moving.tensors() != null && fixed.tensors() != null
            ? RigidRegistration.of(
                moving.result().field(), fixed.result().field(), workers, progress)
            : RigidRegistration.of(moving.image(), fixed.image(), workers, progress);
    String name = ImagePaths.name(fixed.path());
    List<Notice> notices = new ArrayList<>();
    for (Notice notice : found.notices()) {
      if (notice.severity() != Notice.Severity.SERIOUS) {
        notices.add(notice);
      } else if (lenient && !notice.is(RegistrationNotice.NOTHING_TO_REGISTER)) {
        notices.add(new Notice(notice.code(), Notice.Severity.DOUBT, notice.finding(), ""));
      } else {
        String cause =
            notice.finding().substring(0, 1).toLowerCase(Locale.ROOT)
                + notice.finding().substring(1);
        String finding = "cannot be registered to " + name + ": " + cause;
        throw new FileException(
            moving.path(), new Notice(notice.code(), notice.severity(), finding, notice.remedy()));
      }
    }
    Affine transform = found.transform();
    Vec3 middle = middle(fixed.grid());
    notices.add(
        AlignmentNotice.REGISTERED.of(
            String.format(
                Locale.ROOT,
                "Registered to %s by a rotation of %.1f° and a shift of %.1f mm",
                name,
                transform.degrees(),
                transform.apply(middle).minus(middle).length())));
    return new Aligned(transform, notices);
  }

  private static Vec3 middle(Grid grid) {
    return Vec3.of(
        grid.toScanner(
            (grid.size(0) - 1) / 2.0, (grid.size(1) - 1) / 2.0, (grid.size(2) - 1) / 2.0));
  }
}
