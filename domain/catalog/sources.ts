const cite =
  (manual: string) =>
  (paragraph: string): string =>
    `${manual}, ${paragraph}`;

export const vol6 = cite('DoD 4100.39-M vol. 6');
export const e413 = cite('DLAM 4140.2 app. E-413 P');
export const e424 = cite('DLAM 4140.2 app. E-424 P');
export const e430 = cite('DLAM 4140.2 app. E-430 P');
export const a162 = cite('DLAM 4140.2 app. A-162');
export const ch28 = cite('DLAM 4140.2 ch. 28');
export const freightManual = cite('SAMMS PC data entry manual, ch. 7');
export const lola = cite('LOLA On-line Update guide');
export const screeningManual = cite('Provisioning screening manual, ch. III');
