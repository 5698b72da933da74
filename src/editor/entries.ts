import { keywordOf } from '../compile/vocabulary/declared.js';
import { type Entry, properties, propertyKeys, settingKeys, settings } from '../compile/vocabulary/vocabulary.js';

/** At the top `width` is the table's, and in a block it is a column's. */
export function entryNamed(name: string, takesSettings: boolean): Entry | undefined {
  const setting = settingKeys.get(keywordOf(name));
  const property = propertyKeys.get(keywordOf(name));
  return property && !(setting && takesSettings) ? properties[property] : setting && settings[setting];
}
