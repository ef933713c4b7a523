/**
 * Rigid registration of two images of one head, whatever their contrasts and grids. Start with
 * {@link org.ellipsa.register.RigidRegistration}.
 */
@NullMarked
package org.ellipsa.register;

import org.jspecify.annotations.NullMarked;
