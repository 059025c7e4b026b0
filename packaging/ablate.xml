<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ablate-replay">
    <comment>Ablate replay</comment>
    <icon name="ablate"/>
    <glob pattern="*.replay"/>
    <magic><match type="string" offset="0" value="Ablate replay"/></magic>
  </mime-type>
  <!-- Other TOML files stay with their editor. -->
  <mime-type type="application/x-ablate-scenario">
    <comment>Ablate scenario</comment>
    <icon name="ablate"/>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ablate.toml"/>
  </mime-type>
  <mime-type type="application/x-ablate-mesh">
    <comment>Tetrahedral mesh</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mtm"/>
    <magic><match type="string" offset="0:256" value="&lt;NODES&gt;"/></magic>
  </mime-type>
  <mime-type type="application/x-nifti">
    <comment>NIfTI image</comment>
    <glob pattern="*.nii"/>
    <glob pattern="*.nii.gz"/>
  </mime-type>
  <mime-type type="application/x-nrrd">
    <comment>NRRD image</comment>
    <glob pattern="*.nrrd"/>
    <glob pattern="*.nhdr"/>
  </mime-type>
</mime-info>
