package org.ellipsa.scan.internal.history;

/** The papers that a methods paragraph may cite. */
enum Citation {
  ARSIGNY(
      "Arsigny et al. 2007",
      "Arsigny V, Fillard P, Pennec X, Ayache N. Geometric means in a novel vector space structure on symmetric positive-definite matrices. SIAM J Matrix Anal Appl 2007;29:328–347."),
  BONNABEL(
      "Bonnabel et al. 2013",
      "Bonnabel S, Collard A, Sepulchre R. Rank-preserving geometric means of positive semi-definite matrices. Linear Algebra Appl 2013;438:3202–3216."),
  CHANG(
      "Chang and Fitzpatrick 1992",
      "Chang H, Fitzpatrick JM. A technique for accurate magnetic resonance imaging in the presence of field inhomogeneities. IEEE Trans Med Imaging 1992;11:319–329."),
  KELLNER(
      "Kellner et al. 2016",
      "Kellner E, Dhital B, Kiselev VG, Reisert M. Gibbs-ringing artifact removal based on local subvoxel-shifts. Magn Reson Med 2016;76:1574–1581."),
  LEEMANS(
      "Leemans and Jones 2009",
      "Leemans A, Jones DK. The B-matrix must be rotated when correcting for subject motion in DTI data. Magn Reson Med 2009;61:1336–1349."),
  PENNEC(
      "Pennec et al. 2006",
      "Pennec X, Fillard P, Ayache N. A Riemannian framework for tensor computing. Int J Comput Vis 2006;66:41–66."),
  PERONA(
      "Perona and Malik 1990",
      "Perona P, Malik J. Scale-space and edge detection using anisotropic diffusion. IEEE Trans Pattern Anal Mach Intell 1990;12:629–639."),
  VERAART(
      "Veraart et al. 2013",
      "Veraart J, Sijbers J, Sunaert S, Leemans A, Jeurissen B. Weighted linear least squares estimation of diffusion MRI parameters: strengths, limitations, and pitfalls. NeuroImage 2013;81:335–346."),
  VOS(
      "Vos et al. 2017",
      "Vos SB, Tax CMW, Luijten PR, Ourselin S, Leemans A, Froeling M. The importance of correcting for signal drift in diffusion MRI. Magn Reson Med 2017;77:285–299.");

  final String inText;
  final String reference;

  Citation(String inText, String reference) {
    this.inText = inText;
    this.reference = reference;
  }
}
