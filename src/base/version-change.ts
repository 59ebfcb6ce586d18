/** The highest part in which two versions differ. It stands apart, so that the public types need no semver. */
export type VersionChange = 'major' | 'minor' | 'patch' | 'prerelease';
