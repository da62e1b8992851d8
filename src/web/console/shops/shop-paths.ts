import { ShopPaths } from '../../shared/shops/shop-paths.js';
import { consolePath } from '../layout.js';

export const consoleShopPaths = (clientId: string): ShopPaths => new ShopPaths(consolePath('partners', clientId));
